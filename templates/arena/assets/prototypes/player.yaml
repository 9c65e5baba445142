# Its health and speed are in tables/balance.csv.
name: Player
components:
  Transform: { translation: [0, 0, 3], rotation: { degrees: [0, 0, 90] } }
  Sprite: { image: sprites/player.svg }
  Player: { turn: 1000, dashSpeed: 1500, dashGrace: 0.3, recharge: 1.2, onDash: Dash }
  Body: { radius: 14 }
  Health: { grace: 1.2, onHit: Player Hit }
  Sparks: { spark: Spark, color: "#4df3ff", onHit: 16, onEnd: 70 }
  Leaves: [{ spawn: Big Explosion }]
children:
  - Blaster
  - name: Flame
    components:
      Transform: { translation: [-20, 0, -0.1] }
      Sprite: { image: sprites/flame.svg, blend: Add }
    children:
      # The trail is a gun too, which fires backwards and harms nothing.
      - name: Trail
        components:
          Transform: { rotation: { degrees: [0, 0, 180] } }
          Gun: { shot: Exhaust, every: 0.025, muzzle: 6 }
