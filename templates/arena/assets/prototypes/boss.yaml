# Each turret is a child with health of its own, so it can be shot off.
- name: Turret
  templates: [Hostile]
  components:
    Sprite: { image: sprites/turret.svg }
    Sparks: { color: "#ffd84d", onEnd: 40 }
    Body: { radius: 32 }
    Aim: { turn: 120 }
    Gun: { shot: Orb, muzzle: 42, onFire: Enemy Muzzle Flash }
    Leaves: [{ spawn: Big Explosion }, { spawn: Pulse Pickup, chance: 0.5 }]

- name: Warden
  templates: [Hunter]
  remove: [Aim]
  components:
    Boss:
    Sprite: { image: sprites/boss.svg }
    Sparks: { color: "#ff4fa8", onEnd: 160 }
    Hunt: { distance: 260, circle: 0.4 }
    Body: { radius: 88, mass: 60 }
    Spin: { speed: 22 }
    Gun: { shot: Slow Orb, muzzle: 90 }
    Leaves: [{ spawn: Huge Explosion }]
  children:
    - name: = ['East', 'North', 'West', 'South'][i]
      for: { i: { count: 4 } }
      templates: [Turret]
      at: [= 132 * cos(90 * i), = 132 * sin(90 * i), 1]
      components:
        Gun: { loaded: = i * 3 / 5 } # so that they fire in turn
    - name: Hangar
      components:
        Gun: { shot: Chaser, every: 7, count: 4, spread: 90, muzzle: 170 }
