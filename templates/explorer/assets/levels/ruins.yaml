# The stones and plants are the scene Ruins of art/explorer.blend. This gives it a golden late afternoon.
name: Ruins
templates: [First Chapter, levels/Ruins.glb]
resources:
  AmbientLight: { color: "#ccc4d4", brightness: 125 }
  EnvironmentLight:
    sky: { zenith: "#2f8ad8", horizon: "#ffd6a0", ground: "#e8b898" }
    brightness: 750
    background: true
children:
  - name: Camera
    templates: [Camera]
    components:
      Orbit: { pitch: -7 }
      VolumetricFog: { ambientColor: "#8fa4dc", ambientIntensity: 0.08 }
      DistanceFog: { color: "#d0bcb8", falloff: { Linear: { start: 40, end: 320 } } }
  - name: Sun
    components:
      DirectionalLight: { color: "#ffca80", illuminance: 12000, shadowsEnabled: true }
      VolumetricLight:
      Transform: { translation: [-8.8, 6.7, -10], rotation: { lookAt: [0, 0, 0] } }
  - name: Bounce # from behind the player, to give shape to what the sun leaves dark
    components:
      DirectionalLight: { color: "#ffd9b8", illuminance: 750 }
      Transform: { translation: [7, 1.5, 8], rotation: { lookAt: [0, 0, 0] } }
  - name: Haze
    components:
      Transform: { translation: [0, 1, -22], scale: [70, 17, 80] }
      FogVolume:
        densityFactor: 0.008
        absorption: 0.02
        scatteringAsymmetry: 0.55
        edgeFade: 0.3
        densityNoise: { frequency: 12, strength: 0.6 }
        densityTextureScroll: [0.006, 0, 0.002]
  - name: Shafts # thicker before the tall wall, whose windows cut it into beams
    components:
      Transform: { translation: [-4.5, 4, -10], scale: [16, 14, 16] }
      FogVolume:
        densityFactor: 0.12
        absorption: 0.02
        scatteringAsymmetry: 0.5
        edgeFade: 0.35
        densityNoise: { frequency: 5, strength: 0.4 }
        densityTextureScroll: [0.015, 0, 0.005]
  - name: Clouds
    components:
      Transform: { translation: [0, -19, -22], scale: [500, 30, 500] }
      FogVolume:
        densityFactor: 0.3
        absorption: 0
        scatteringAsymmetry: 0.2
        lightIntensity: 2.5
        edgeFade: 0.4
        densityNoise: { frequency: 20 }
        densityTextureScroll: [0.001, 0, 0]
