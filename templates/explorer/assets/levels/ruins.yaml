# The stones and plants are the scene Ruins of art/explorer.blend. This gives it a golden late afternoon.
name: Ruins
templates: [First Chapter, levels/Ruins.glb]
resources:
  AmbientLight: { color: "#a8b8e8", brightness: 120 }
  EnvironmentLight:
    sky: { zenith: "#3f7fc4", horizon: "#f7c896", ground: "#b98f74" }
    brightness: 750
    background: true
children:
  - name: Camera
    templates: [Camera]
    components:
      VolumetricFog: { ambientColor: "#a9b4dc", ambientIntensity: 0.2 }
      DistanceFog: { color: "#d9b49a", falloff: { Linear: { start: 35, end: 230 } } }
  - name: Sun
    components:
      DirectionalLight: { color: "#ffc47e", illuminance: 10000, shadowsEnabled: true }
      VolumetricLight:
      Transform: { translation: [-6.5, 4.6, -10], rotation: { lookAt: [0, 0, 0] } }
  - name: Bounce # from behind the player, to give shape to what the sun leaves dark
    components:
      DirectionalLight: { color: "#ffd9b8", illuminance: 900 }
      Transform: { translation: [7, 3, 8], rotation: { lookAt: [0, 0, 0] } }
  - name: Haze
    components:
      Transform: { translation: [0, 3, -22], scale: [80, 22, 90] }
      FogVolume:
        densityFactor: 0.035
        absorption: 0.02
        scatteringAsymmetry: 0.55
        edgeFade: 0.3
        densityNoise: { frequency: 12, strength: 0.6 }
        densityTextureScroll: [0.006, 0, 0.002]
  - name: Clouds
    components:
      Transform: { translation: [0, -19, -22], scale: [500, 30, 500] }
      FogVolume:
        densityFactor: 0.3
        absorption: 0
        scatteringAsymmetry: 0.2
        edgeFade: 0.4
        densityNoise: { frequency: 20 }
        densityTextureScroll: [0.001, 0, 0]
