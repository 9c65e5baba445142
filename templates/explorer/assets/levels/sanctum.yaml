# The stones and water are the scene Sanctum of art/explorer.blend. This gives it a moonlit night.
name: Sanctum
templates: [Last Chapter, levels/Sanctum.glb]
resources:
  AmbientLight: { color: "#8098e8", brightness: 300 }
  EnvironmentLight:
    sky: { zenith: "#0a1030", horizon: "#2c4a86", ground: "#101a34" }
    brightness: 900
    background: true
children:
  - name: Camera
    templates: [Camera]
    components:
      Orbit: { pitch: -7 }
      VolumetricFog: { ambientColor: "#5a7ce0", ambientIntensity: 0.14 }
      DistanceFog: { color: "#1d3266b0", falloff: { Linear: { start: 25, end: 110 } } }
  - name: Moonlight
    components:
      DirectionalLight: { color: "#8fbaff", illuminance: 2600, shadowsEnabled: true }
      VolumetricLight:
      Transform: { translation: [3.3, 3.8, -10], rotation: { lookAt: [0, 0, 0] } }
  - name: Moon
    components:
      Mesh3d: { Sphere: { radius: 11 } }
      StandardMaterial: { baseColor: black, emissive: "#dcebff", emissiveIntensity: 2, fogEnabled: false }
      NotShadowCaster:
      Transform: { translation: [72, 64, -220] }
  - name: Causeway Fire
    components:
      PointLight: &fire { color: "#ffab5e", intensity: 200000, range: 13 }
      Transform: { translation: [0, 3, -0.3] }
  - name: Rotunda Fire
    components:
      PointLight: { <<: *fire, intensity: 600000 }
      Transform: { translation: [-14, 4.5, -24] }
  - name: Gate Glow
    components:
      PointLight: { color: "#62c8ff", intensity: 500000, range: 17 }
      Transform: { translation: [0, 6, -40.5] }
  - name: Mist
    components:
      Transform: { translation: [-3, -0.8, -24], scale: [90, 3, 90] }
      FogVolume:
        densityFactor: 0.22
        absorption: 0.02
        scatteringAsymmetry: 0.3
        lightIntensity: 2.5
        edgeFade: 0.6
        densityNoise: { frequency: 16 }
        densityTextureScroll: [0.004, 0, 0.002]
  - name: Haze
    components:
      Transform: { translation: [-3, 8, -24], scale: [90, 24, 90] }
      FogVolume: { densityFactor: 0.013, absorption: 0.02, scatteringAsymmetry: 0.6, edgeFade: 0.4 }
