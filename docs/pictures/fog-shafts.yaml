name: fog-shafts
resources:
  ClearColor: "#a9c4e4"
  AmbientLight: { color: "#c9d2e2", brightness: 260 }
children:
  - name: Camera
    components:
      Camera3d: { projection: { Perspective: { fov: 52 } } }
      VolumetricFog: { ambientColor: "#aab8d0", ambientIntensity: 0.07 }
      Bloom:
      Transform: { translation: [1.6, 1.6, 9], rotation: { lookAt: [-0.4, 3.7, -6] } }
  - name: Sun
    components:
      DirectionalLight: { color: "#ffd9a0", illuminance: 12000, shadowsEnabled: true }
      VolumetricLight:
      Transform: { translation: [-7, 10, -3.5], rotation: { lookAt: [0, 0, 0] } }
  - name: Dust
    components:
      FogVolume: { densityFactor: 0.13, absorption: 0.03, scatteringAsymmetry: 0.35, lightIntensity: 1.7, densityNoise: { frequency: 10, strength: 0.5 } }
      Transform: { translation: [0, 5, -8], scale: [11, 10, 44] }
  - name: Ground
    components:
      Mesh3d: { Cuboid: { size: [400, 1, 400] } }
      StandardMaterial: { baseColor: "#6a6455", perceptualRoughness: 0.9, reflectance: 0.2 }
      Transform: { translation: [0, -0.5, 0] }
      NotShadowCaster:
  - { name: Eaves, components: { Mesh3d: { Cuboid: { size: [1.4, 0.2, 44] } }, StandardMaterial: &stone { baseColor: "#b9ab92", perceptualRoughness: 0.9 }, Transform: { translation: [-4, 9.7, -8] } } }
  - { name: Roof, components: { Mesh3d: { Cuboid: { size: [12, 0.2, 14] } }, StandardMaterial: *stone, Transform: { translation: [0, 9.7, 7] } } }
  - { name: FarRoof, components: { Mesh3d: { Cuboid: { size: [12, 0.2, 16] } }, StandardMaterial: *stone, Transform: { translation: [0, 9.7, -22] } } }
  - { name: Plank0, components: { Mesh3d: { Cuboid: { size: [1.1, 0.2, 14] } }, StandardMaterial: *stone, Transform: { translation: [-2.0, 9.7, -7] } } }
  - { name: Plank1, components: { Mesh3d: { Cuboid: { size: [1.5, 0.2, 14] } }, StandardMaterial: *stone, Transform: { translation: [-0.1, 9.7, -7] } } }
  - { name: Plank2, components: { Mesh3d: { Cuboid: { size: [1.1, 0.2, 14] } }, StandardMaterial: *stone, Transform: { translation: [1.8, 9.7, -7] } } }
  - { name: Plank3, components: { Mesh3d: { Cuboid: { size: [3.2, 0.2, 14] } }, StandardMaterial: *stone, Transform: { translation: [4.5, 9.7, -7] } } }
  - { name: Beam, components: { Mesh3d: { Cuboid: { size: [1.2, 2.6, 44] } }, StandardMaterial: *stone, Transform: { translation: [-4, 8.3, -8] } } }
  - { name: FarBeam, components: { Mesh3d: { Cuboid: { size: [1.2, 2.6, 44] } }, StandardMaterial: *stone, Transform: { translation: [4, 8.3, -8] } } }
  - { name: BackWall, components: { Mesh3d: { Cuboid: { size: [0.6, 10, 44] } }, StandardMaterial: *stone, Transform: { translation: [6, 5, -8] } } }
  - { name: EndLeft, components: { Mesh3d: { Cuboid: { size: [5, 10, 1] } }, StandardMaterial: *stone, Transform: { translation: [-3.7, 5, -26] } } }
  - { name: EndRight, components: { Mesh3d: { Cuboid: { size: [5, 10, 1] } }, StandardMaterial: *stone, Transform: { translation: [3.7, 5, -26] } } }
  - { name: Lintel, components: { Mesh3d: { Cuboid: { size: [2.4, 4.5, 1] } }, StandardMaterial: *stone, Transform: { translation: [0, 7.75, -26] } } }
  - { name: Fallen, components: { Mesh3d: { Cylinder: { radius: 0.45, height: 2.6 } }, StandardMaterial: *stone, Transform: { translation: [-0.8, 0.45, -3], rotation: { degrees: [90, 55, 0] } } } }
  - { name: Rubble, components: { Mesh3d: { Cuboid: { size: [1.2, 0.5, 1.2] } }, StandardMaterial: *stone, Transform: { translation: [1.4, 0.25, -6], rotation: { degrees: [0, 25, 0] } } } }
  - name: Left0
    components: { Transform: { translation: [-4, 0, 4.0] } }
    children: &column
      - { name: Base, components: { Mesh3d: { Cuboid: { size: [1.3, 0.4, 1.3] } }, StandardMaterial: *stone, Transform: { translation: [0, 0.2, 0] } } }
      - { name: Shaft, components: { Mesh3d: { Cylinder: { radius: 0.52, height: 7 } }, StandardMaterial: *stone, Transform: { translation: [0, 3.5, 0] } } }
      - { name: Capital, components: { Mesh3d: { Cuboid: { size: [1.3, 0.35, 1.3] } }, StandardMaterial: *stone, Transform: { translation: [0, 6.85, 0] } } }
  - { name: Left1, components: { Transform: { translation: [-4, 0, 1.7] } }, children: *column }
  - { name: Left2, components: { Transform: { translation: [-4, 0, -0.6] } }, children: *column }
  - { name: Left3, components: { Transform: { translation: [-4, 0, -2.9] } }, children: *column }
  - { name: Left4, components: { Transform: { translation: [-4, 0, -5.2] } }, children: *column }
  - { name: Left5, components: { Transform: { translation: [-4, 0, -7.5] } }, children: *column }
  - { name: Left6, components: { Transform: { translation: [-4, 0, -9.8] } }, children: *column }
  - { name: Left7, components: { Transform: { translation: [-4, 0, -12.1] } }, children: *column }
  - { name: Left8, components: { Transform: { translation: [-4, 0, -14.4] } }, children: *column }
  - { name: Left9, components: { Transform: { translation: [-4, 0, -16.7] } }, children: *column }
  - { name: Left10, components: { Transform: { translation: [-4, 0, -19.0] } }, children: *column }
  - { name: Left11, components: { Transform: { translation: [-4, 0, -21.3] } }, children: *column }
  - { name: Left12, components: { Transform: { translation: [-4, 0, -23.6] } }, children: *column }
  - { name: Right2, components: { Transform: { translation: [4, 0, 0.6] } }, children: *column }
  - { name: Right3, components: { Transform: { translation: [4, 0, -2.1] } }, children: *column }
  - { name: Right4, components: { Transform: { translation: [4, 0, -4.8] } }, children: *column }
  - { name: Right5, components: { Transform: { translation: [4, 0, -7.5] } }, children: *column }
  - { name: Right6, components: { Transform: { translation: [4, 0, -10.2] } }, children: *column }
  - { name: Right7, components: { Transform: { translation: [4, 0, -12.9] } }, children: *column }
  - { name: Right8, components: { Transform: { translation: [4, 0, -15.6] } }, children: *column }
  - { name: Right9, components: { Transform: { translation: [4, 0, -18.3] } }, children: *column }
  - { name: Right10, components: { Transform: { translation: [4, 0, -21.0] } }, children: *column }
  - { name: Right11, components: { Transform: { translation: [4, 0, -23.7] } }, children: *column }
