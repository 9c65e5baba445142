# A weapon is a child of the player. Those from pick-ups fire alongside the Blaster until their time runs out.
# Rates of fire, and the speed and damage of shots, are in tables/balance.csv.
- name: Blaster
  components:
    Gun: { shot: Bolt, onFire: Muzzle Flash }

- name: Extra Weapon
  abstract: true
  components:
    Lifetime: { seconds: 16 }
    Fade: { opacity: [5, 0] }

- name: Scatter Gun
  templates: [Extra Weapon]
  components:
    Sprite: { image: sprites/scatter-pods.svg }
    Gun: { shot: Pellet }

- name: Pulse Gun
  templates: [Extra Weapon]
  components:
    Sprite: { image: sprites/pulse-pods.svg }
    Gun: { shot: Pulse }

- name: Nova Gun
  templates: [Extra Weapon]
  components:
    Sprite: { image: sprites/nova-pods.svg }
    Gun: { shot: Shell }

- name: Projectile
  abstract: true
  components:
    Shot:
    Transform: { translation: [0, 0, 4] }
    Body: { radius: 9 }
    Lifetime: { seconds: 1.2 }

- name: Bolt
  templates: [Projectile]
  components:
    Sprite: { image: sprites/bolt-cyan.svg, blend: Add }

- name: Pellet
  templates: [Bolt]
  components:
    Sprite: { image: sprites/bolt-gold.svg }
    Lifetime: { seconds: 0.55 }
    Fade: { opacity: [4, 0] }

- name: Pulse
  templates: [Bolt]
  components:
    Sprite: { image: sprites/bolt-blue.svg }

- name: Shell
  templates: [Bolt]
  components:
    Sprite: { image: sprites/shell.svg }
    Body: { radius: 15 }
    Lifetime: { seconds: 0.7 }
    Leaves: [{ spawn: Shard, count: 10 }, { spawn: Ripple }]

- name: Shard
  templates: [Pellet]
  components:
    Sprite: { image: sprites/bolt-cyan.svg }
    Lifetime: { seconds: 0.25 }

- name: Orb
  templates: [Projectile]
  components:
    Enemy:
    Transform: { translation: [0, 0, 6] }
    Sprite: { image: sprites/orb.svg }
    Body: { radius: 8 }
    Lifetime: { seconds: 6 }

- name: Slow Orb
  templates: [Orb]
