# Each enemy lists only how it differs from its templates. To spawn a new one, add it to a wave in levels/arena.yaml.
- name: Hostile
  abstract: true
  components:
    Enemy:
    Body: { radius: 20 }
    Health: { onHit: Hit }
    Damage: { amount: 1, push: 650 }
    Sparks: { spark: Spark }
    Leaves: [{ spawn: Explosion }, { spawn: Repair Pickup, chance: 0.015 }]

- name: Hunter
  abstract: true
  templates: [Hostile]
  components:
    Hunt:
    Aim:
    Motion: { grip: 3 }

- name: Chaser
  templates: [Hunter]
  components:
    Sprite: { image: sprites/chaser.svg }
    Sparks: { color: "#ff4fa8" }
    Health: { max: 2, points: 10 }
    Motion: { speed: 150 }

# Fast, but it takes wide turns.
- name: Dart
  templates: [Hunter]
  components:
    Sprite: { image: sprites/dart.svg }
    Sparks: { color: "#ff9640" }
    Health: { max: 1, points: 15 }
    Motion: { speed: 340, grip: 1 }

- name: Splitter
  templates: [Hunter]
  remove: [Aim]
  components:
    Sprite: { image: sprites/splitter.svg }
    Sparks: { color: "#a6f750" }
    Health: { max: 6, points: 30 }
    Motion: { speed: 100 }
    Body: { radius: 30, mass: 2 }
    Spin: { speed: 80 }
    Leaves: { $append: [{ spawn: Mite, count: 3 }] }

- name: Mite
  templates: [Splitter]
  components:
    Sprite: { image: sprites/mite.svg }
    Health: { max: 1, points: 5 }
    Motion: { speed: 200, launch: 420 }
    Body: { radius: 15, mass: 0.5 }
    Spin: { speed: -300 }
    Leaves: [{ spawn: Explosion }]

- name: Shooter
  templates: [Hunter]
  components:
    Sprite: { image: sprites/shooter.svg }
    Sparks: { color: "#b57bff" }
    Health: { max: 4, points: 40 }
    Motion: { speed: 120 }
    Hunt: { distance: 300, circle: 0.5 }
    Gun: { shot: Orb, every: 1.6, onFire: Enemy Muzzle Flash }

- name: Tank
  templates: [Hunter]
  components:
    Sprite: { image: sprites/tank.svg }
    Sparks: { color: "#ff4d5e", onEnd: 45 }
    Health: { max: 26, points: 120 }
    Motion: { speed: 75 }
    Body: { radius: 40, mass: 7 }
    Damage: { amount: 2 }
    Aim: { turn: 70 }
    Leaves: [{ spawn: Big Explosion }, { spawn: Slow Orb, count: 8 }, { spawn: Repair Pickup, chance: 0.3 }]
