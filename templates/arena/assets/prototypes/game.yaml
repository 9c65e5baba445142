# The entities and resources that exist for the whole game.
name: Game
templates: [Controls]
components:
  Sound: { asset: sounds/music.wav, repeat: true, channel: Music, volume: 0.45 }
resources:
  ClearColor: "#090a1f"
  Rules: { radius: 560, safeDistance: 280, crowding: 120, streakStep: 10, rest: 1.5, banner: Wave Banner }
children:
  - name: Sky
    components:
      Transform: { translation: [0, 0, -20] }
      TiledSprite: { image: sprites/sky.svg, size: [4096, 4096], scroll: [-8, -4], resolution: 1 }
  - name: Floor
    components:
      Transform: { translation: [0, 0, -10] }
      Sprite: { image: sprites/floor.svg, resolution: 1.6 }
---
name: View
components:
  CameraFollow: { smoothing: 0.2, limits: { min: [-200, -190], max: [200, 190] } }
children:
  - name: Camera
    components:
      Camera2d: { fit: [780, 860] }
