# A weapon is a child of the player. Those from pick-ups fire alongside the Blaster until their time runs out.
- name: Blaster
  components:
    Gun: { shot: Bolt, every: 0.15, count: 1, spread: 8, onFire: Muzzle Flash }

- name: Extra Weapon
  abstract: true
  components:
    Lifetime: { seconds: 16 }
    Fade: { opacity: [5, 0] }

- name: Scatter Gun
  templates: [Extra Weapon]
  components:
    Sprite: { image: sprites/scatter-pods.svg }
    Gun: { shot: Pellet, every: 0.4, count: 4, spread: 11 }

- name: Pulse Gun
  templates: [Extra Weapon]
  components:
    Sprite: { image: sprites/pulse-pods.svg }
    Gun: { shot: Pulse, every: 0.12, count: 2, spread: 4 }

- name: Nova Gun
  templates: [Extra Weapon]
  components:
    Sprite: { image: sprites/nova-pods.svg }
    Gun: { shot: Shell, every: 0.75 }

- name: Projectile
  abstract: true
  components:
    Shot:
    Transform: { translation: [0, 0, 4] }
    Body: { radius: 9 }
    Damage: { amount: 1, push: 170 }
    Lifetime: { seconds: 1.2 }

- name: Bolt
  templates: [Projectile]
  components:
    Sprite: { image: sprites/bolt-cyan.svg, blend: Add }
    Motion: { launch: 1000 }

- name: Pellet
  templates: [Bolt]
  components:
    Sprite: { image: sprites/bolt-gold.svg }
    Motion: { launch: 850 }
    Lifetime: { seconds: 0.55 }
    Fade: { opacity: [4, 0] }

- name: Pulse
  templates: [Bolt]
  components:
    Sprite: { image: sprites/bolt-blue.svg }
    Motion: { launch: 1300 }
    Damage: { amount: 0.5, push: 60 }

- name: Shell
  templates: [Bolt]
  components:
    Sprite: { image: sprites/shell.svg }
    Motion: { launch: 620 }
    Body: { radius: 15 }
    Damage: { amount: 3, push: 400 }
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
    Motion: { launch: 250 }
    Body: { radius: 8 }
    Lifetime: { seconds: 6 }

- name: Slow Orb
  templates: [Orb]
  components:
    Motion: { launch: 170 }
