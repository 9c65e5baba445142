- name: Effect
  abstract: true
  components:
    Transform: { translation: [0, 0, 5] }
    Sprite: { blend: Add }
    Lifetime: { seconds: 0.4 }
    Fade:

- name: Spark
  templates: [Effect]
  components:
    Sprite: { image: sprites/spark.svg }
    Motion: { launch: 800, grip: 4.5 }
    Lifetime: { seconds: 0.6 }
    Fade: { opacity: [2, 0], scale: [1.4, 0.5] }

- name: Exhaust
  templates: [Effect]
  components:
    Transform: { translation: [0, 0, 2] }
    Sprite: { image: sprites/glow.svg, color: "#4a8bff" }
    Motion: { launch: 90 }
    Fade: { opacity: [0.7, 0], scale: [0.45, 0.15] }

- name: Muzzle Flash
  templates: [Effect]
  components:
    Sprite: { image: sprites/glow.svg, color: "#4df3ff" }
    Lifetime: { seconds: 0.07 }
    Fade: { scale: [0.8, 0.4] }
    Sound: { asset: sounds/shoot.wav, volume: 0.3, variation: 0.08 }

- name: Enemy Muzzle Flash
  templates: [Muzzle Flash]
  components:
    Sprite: { color: "#ff4d5e" }
    Sound: { pitch: 0.5, volume: 0.5, range: 1400 }

# This has no image, so it copies the image of what was hit and flashes it.
- name: Hit
  templates: [Effect]
  components:
    Lifetime: { seconds: 0.12 }
    Fade: { opacity: [1.5, 0], scale: [1.15, 1] }
    Shake: 1.5
    Sound: { asset: sounds/hit.wav, volume: 0.4, variation: 0.2 }

- name: Player Hit
  templates: [Hit]
  components:
    Lifetime: { seconds: 0.4 }
    Fade: { scale: [1, 2.5] }
    Shake: 16
    Sound: { asset: sounds/hurt.wav, volume: 0.9, variation: 0.05 }
  children:
    - components:
        UiNode: { anchor: Fill }
        UiPanel: { background: "#ff4d5e26" }
        Lifetime: { seconds: 0.12 }
        Transform:

- name: Ripple
  templates: [Effect]
  components:
    Sprite: { image: sprites/ring.svg, color: "#4df3ff" }
    Fade: { scale: [0.3, 1.8] }

- name: Dash
  templates: [Ripple]
  components:
    Sound: { asset: sounds/dash.wav, variation: 0.1 }

- name: Collected
  templates: [Ripple]
  components:
    Sprite: { color: "#a6f750" }
    Sound: { asset: sounds/pickup.wav }

- name: Explosion
  templates: [Effect]
  components:
    Sprite: { image: sprites/explosion.svg, columns: 4, rows: 3 }
    SpriteAnimation:
      clip: burst
      repeat: false
      clips:
        burst: { frames: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11], frameRate: 30 }
    Fade: { opacity: [3, 0], scale: [0.8, 0.9] }
    Shake: 4
    Sound: { asset: sounds/pop.wav, volume: 0.55, variation: 0.25 }

- name: Big Explosion
  templates: [Explosion]
  components:
    SpriteAnimation: { speed: 0.6 }
    Lifetime: { seconds: 0.66 }
    Fade: { scale: [1.6, 2.2] }
    Shake: 13
    Sound: { asset: sounds/boom.wav, volume: 0.8 }

- name: Huge Explosion
  templates: [Big Explosion]
  components:
    SpriteAnimation: { speed: 0.35 }
    Lifetime: { seconds: 1.2 }
    Fade: { scale: [3, 6] }
    Shake: 26
    Sound: { pitch: 0.6, volume: 1 }

# A wave puts one of these where something will appear.
- name: Warning
  templates: [Effect]
  components:
    Enemy:
    Transform: { translation: [0, 0, -2] }
    Sprite: { image: sprites/warning.svg }
    Spin: { speed: 160 }
    Lifetime: { seconds: 1 }
    Fade: { opacity: [0.2, 2], scale: [1.8, 0.9] }
    Sound: { asset: sounds/warning.wav, volume: 0.15, variation: 0.1 }

- name: Boss Warning
  templates: [Warning]
  components:
    Lifetime: { seconds: 2.5 }
    Fade: { scale: [8, 4] }
    Shake: 6
    Sound: { pitch: 0.3, volume: 1 }

- name: Delivery
  templates: [Warning]
  remove: [Enemy, Sound]
  components:
    Sprite: { image: sprites/ring.svg, color: "#a6f750" }
    Fade: { scale: [1.8, 0.45] }
