# Each turret is a child with health of its own, so it can be shot off.
- name: Turret
  templates: [Hostile]
  components:
    Sprite: { image: sprites/turret.svg }
    Sparks: { color: "#ffd84d", onEnd: 40 }
    Health: { max: 35, points: 200 }
    Body: { radius: 32 }
    Aim: { turn: 120 }
    Gun: { shot: Orb, every: 2.4, count: 2, spread: 14, muzzle: 42, onFire: Enemy Muzzle Flash }
    Leaves: [{ spawn: Big Explosion }, { spawn: Pulse Pickup, chance: 0.5 }]

- name: Warden
  templates: [Hunter]
  remove: [Aim]
  components:
    Boss:
    Sprite: { image: sprites/boss.svg }
    Sparks: { color: "#ff4fa8", onEnd: 160 }
    Health: { max: 300, points: 2000 }
    Motion: { speed: 55 }
    Hunt: { distance: 260, circle: 0.4 }
    Body: { radius: 88, mass: 60 }
    Spin: { speed: 22 }
    Gun: { shot: Slow Orb, every: 2.6, count: 15, spread: 24, muzzle: 90 }
    Leaves: [{ spawn: Huge Explosion }]
  children:
    - { name: East, templates: [Turret], components: { Transform: { translation: [132, 0, 1] } } }
    - {
        name: North,
        templates: [Turret],
        components: { Transform: { translation: [0, 132, 1] }, Gun: { loaded: 0.6 } },
      }
    - {
        name: West,
        templates: [Turret],
        components: { Transform: { translation: [-132, 0, 1] }, Gun: { loaded: 1.2 } },
      }
    - {
        name: South,
        templates: [Turret],
        components: { Transform: { translation: [0, -132, 1] }, Gun: { loaded: 1.8 } },
      }
    - name: Hangar
      components:
        Gun: { shot: Chaser, every: 7, count: 4, spread: 90, muzzle: 170 }
