# Each enemy lists only how it differs from its templates. Health, speed, damage and rate of fire are in tables/balance.csv.
# To spawn a new one, add it to a wave in levels/arena.yaml.
- name: Hostile
  abstract: true
  components:
    Enemy:
    Body: { radius: 20 }
    Health: { onHit: Hit }
    Sparks: { spark: Spark }
    Leaves: [{ spawn: Explosion }, { spawn: Repair Pickup, chance: 0.015 }]

- name: Hunter
  abstract: true
  templates: [Hostile]
  components:
    Hunt:
    Aim:

- name: Chaser
  templates: [Hunter]
  components:
    Sprite: { image: sprites/chaser.svg }
    Sparks: { color: "#ff4fa8" }

# Fast, but with little grip, so it takes wide turns.
- name: Dart
  templates: [Hunter]
  components:
    Sprite: { image: sprites/dart.svg }
    Sparks: { color: "#ff9640" }

- name: Splitter
  templates: [Hunter]
  remove: [Aim]
  components:
    Sprite: { image: sprites/splitter.svg }
    Sparks: { color: "#a6f750" }
    Body: { radius: 30, mass: 2 }
    Spin: { speed: 80 }
    Leaves: { $append: [{ spawn: Mite, count: 3 }] }

- name: Mite
  templates: [Splitter]
  components:
    Sprite: { image: sprites/mite.svg }
    Body: { radius: 15, mass: 0.5 }
    Spin: { speed: -300 }
    Leaves: [{ spawn: Explosion }]

- name: Shooter
  templates: [Hunter]
  components:
    Sprite: { image: sprites/shooter.svg }
    Sparks: { color: "#b57bff" }
    Hunt: { distance: 300, circle: 0.5 }
    Gun: { shot: Orb, onFire: Enemy Muzzle Flash }

- name: Tank
  templates: [Hunter]
  components:
    Sprite: { image: sprites/tank.svg }
    Sparks: { color: "#ff4d5e", onEnd: 45 }
    Body: { radius: 40, mass: 7 }
    Aim: { turn: 70 }
    Leaves: [{ spawn: Big Explosion }, { spawn: Slow Orb, count: 8 }, { spawn: Repair Pickup, chance: 0.3 }]
