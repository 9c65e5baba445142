# The entities and resources that exist for the whole game.
- name: Game
  templates: [Controls]
  resources:
    Gravity: [0, -25, 0]
    Rules: { firstLevel: Ruins, hearts: 3 }
    Qualities: { levels: [Low Quality, Medium Quality, High Quality], slow: 40, fast: 55, trial: 1.5 }

# Each level in assets/levels/ lists one of these among its templates.
- name: First Chapter
  abstract: true
  components:
    HideUntilReady:
    Sound: { asset: sounds/wind.wav, repeat: true, channel: Music, volume: 0.6 }
  resources:
    Chapter: { title: The Ruins, next: Sanctum, abyss: -8 }

- name: Last Chapter
  abstract: true
  components:
    HideUntilReady:
    Sound: { asset: sounds/drone.wav, repeat: true, channel: Music, volume: 0.6 }
  resources:
    Chapter: { title: The Sanctum, abyss: -8 }
