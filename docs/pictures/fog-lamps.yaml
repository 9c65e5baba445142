name: fog-lamps
resources:
  ClearColor: "#060a14"
  AmbientLight: { color: "#7f9ad8", brightness: 25 }
children:
  - name: Camera
    components:
      Camera3d:
      VolumetricFog: { ambientColor: "#7f98d0", ambientIntensity: 0.07 }
      Bloom:
      Transform: { translation: [3.5, 1.6, 9], rotation: { lookAt: [0.7, 2.4, 0] } }
  - name: Fog
    components:
      FogVolume: { densityFactor: 0.17, absorption: 0.05, scatteringAsymmetry: 0.3, densityNoise: { frequency: 24, strength: 0.7 } }
      Transform: { translation: [0, 10, -20], scale: [70, 20, 70] }
  - name: Ground
    components:
      Mesh3d: { Cuboid: { size: [400, 1, 400] } }
      StandardMaterial: { baseColor: "#4a4c52", perceptualRoughness: 0.9, reflectance: 0.2 }
      Transform: { translation: [0, -0.5, 0] }
      NotShadowCaster:
  - name: Street0
    components: { Transform: { translation: [-3, 0, 1] } }
    children: &lamp
      - { name: Post, components: { Mesh3d: { Cuboid: { size: [0.1, 5, 0.1] } }, StandardMaterial: &stone { baseColor: "#202226" }, Transform: { translation: [0, 2.5, 0] } } }
      - { name: Arm, components: { Mesh3d: { Cuboid: { size: [1.2, 0.07, 0.07] } }, StandardMaterial: *stone, Transform: { translation: [0.55, 5, 0] } } }
      - { name: Shade, components: { Mesh3d: { Cone: { radius: 0.3, height: 0.25 } }, StandardMaterial: *stone, Transform: { translation: [1.1, 4.9, 0] } } }
      - name: Light
        components:
          SpotLight: { color: "#ffc680", intensity: 4500000, range: 10, innerAngle: 24, outerAngle: 31 }
          VolumetricLight:
          Transform: { translation: [1.1, 4.85, 0], rotation: { degrees: [-90, 0, 0] } }
  - { name: Street1, components: { Transform: { translation: [-3, 0, -7] } }, children: *lamp }
  - { name: Street2, components: { Transform: { translation: [-3, 0, -15] } }, children: *lamp }
  - { name: Street3, components: { Transform: { translation: [-3, 0, -23] } }, children: *lamp }
  - name: Lantern
    components:
      PointLight: { color: "#6fe0ff", intensity: 330000, range: 9, shadowsEnabled: true }
      VolumetricLight:
      Transform: { translation: [4, 1.9, 0] }
  - { name: Plinth, components: { Mesh3d: { Cuboid: { size: [0.7, 1.1, 0.7] } }, StandardMaterial: *stone, Transform: { translation: [4, 0.55, 0] } } }
  - { name: Bar0, components: { Mesh3d: { Cuboid: { size: [0.16, 0.16, 1.3] } }, StandardMaterial: *stone, Transform: { translation: [4.0, 2.45, 0], rotation: { degrees: [0, 0, 0] } } } }
  - { name: Bar1, components: { Mesh3d: { Cuboid: { size: [0.16, 0.16, 1.3] } }, StandardMaterial: *stone, Transform: { translation: [4.35, 2.32, 0], rotation: { degrees: [0, 0, -40] } } } }
  - { name: Bar2, components: { Mesh3d: { Cuboid: { size: [0.16, 0.16, 1.3] } }, StandardMaterial: *stone, Transform: { translation: [4.54, 2.0, 0], rotation: { degrees: [0, 0, -80] } } } }
  - { name: Bar3, components: { Mesh3d: { Cuboid: { size: [0.16, 0.16, 1.3] } }, StandardMaterial: *stone, Transform: { translation: [4.48, 1.62, 0], rotation: { degrees: [0, 0, -120] } } } }
  - { name: Bar4, components: { Mesh3d: { Cuboid: { size: [0.16, 0.16, 1.3] } }, StandardMaterial: *stone, Transform: { translation: [4.19, 1.38, 0], rotation: { degrees: [0, 0, -160] } } } }
  - { name: Bar5, components: { Mesh3d: { Cuboid: { size: [0.16, 0.16, 1.3] } }, StandardMaterial: *stone, Transform: { translation: [3.81, 1.38, 0], rotation: { degrees: [0, 0, -200] } } } }
  - { name: Bar6, components: { Mesh3d: { Cuboid: { size: [0.16, 0.16, 1.3] } }, StandardMaterial: *stone, Transform: { translation: [3.52, 1.62, 0], rotation: { degrees: [0, 0, -240] } } } }
  - { name: Bar7, components: { Mesh3d: { Cuboid: { size: [0.16, 0.16, 1.3] } }, StandardMaterial: *stone, Transform: { translation: [3.46, 2.0, 0], rotation: { degrees: [0, 0, -280] } } } }
  - { name: Bar8, components: { Mesh3d: { Cuboid: { size: [0.16, 0.16, 1.3] } }, StandardMaterial: *stone, Transform: { translation: [3.65, 2.32, 0], rotation: { degrees: [0, 0, -320] } } } }
