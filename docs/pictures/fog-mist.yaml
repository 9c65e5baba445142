name: fog-mist
resources:
  ClearColor: "#31456e"
  AmbientLight: { color: "#8fa8e0", brightness: 170 }
children:
  - name: Camera
    components:
      Camera3d:
      VolumetricFog: { ambientColor: "#8ea6e6", ambientIntensity: 0.22 }
      Bloom:
      Transform: { translation: [2, 4.6, 19], rotation: { lookAt: [0, 2, 0] } }
  - name: Sun
    components:
      DirectionalLight: { color: "#ffb978", illuminance: 5000, shadowsEnabled: true }
      VolumetricLight:
      Transform: { translation: [-5.5, 3.6, -10], rotation: { lookAt: [0, 0, 0] } }
  - name: Mist
    components:
      FogVolume: { densityFactor: 1.1, absorption: 0.02, scatteringAsymmetry: 0.4, edgeFade: 0.6, densityNoise: { frequency: 18 } }
      Transform: { scale: [90, 3.6, 90] }
  - name: Haze
    components:
      FogVolume: { densityFactor: 0.022, absorption: 0, scatteringAsymmetry: 0.65, edgeFade: 0.7 }
      Transform: { scale: [400, 50, 400] }
  - name: Ground
    components:
      Mesh3d: { Cuboid: { size: [400, 1, 400] } }
      StandardMaterial: { baseColor: "#27301f", perceptualRoughness: 0.9, reflectance: 0.2 }
      Transform: { translation: [0, -0.5, 0] }
      NotShadowCaster:
  - { name: Stone0, components: { Mesh3d: { Cuboid: { size: [1.4, 4.6, 0.8] } }, StandardMaterial: &stone { baseColor: "#7b7a78", perceptualRoughness: 0.9 }, Transform: { translation: [1.12, 2.3, 7.42], rotation: { degrees: [0, 9, 0] } } } }
  - { name: Stone1, components: { Mesh3d: { Cuboid: { size: [1.4, 4.6, 0.8] } }, StandardMaterial: *stone, Transform: { translation: [4.23, 2.3, 6.2], rotation: { degrees: [0, 34, 0] } } } }
  - { name: Stone2, components: { Mesh3d: { Cuboid: { size: [1.4, 2.4, 0.8] } }, StandardMaterial: *stone, Transform: { translation: [6.5, 1.2, 3.75], rotation: { degrees: [0, 60, 7] } } } }
  - { name: Stone3, components: { Mesh3d: { Cuboid: { size: [1.4, 4.6, 0.8] } }, StandardMaterial: *stone, Transform: { translation: [7.48, 2.3, 0.56], rotation: { degrees: [0, 86, 0] } } } }
  - { name: Lintel3, components: { Mesh3d: { Cuboid: { size: [4.6, 0.8, 0.9] } }, StandardMaterial: *stone, Transform: { translation: [7.22, 5, -1.09], rotation: { degrees: [0, 99, 0] } } } }
  - { name: Stone4, components: { Mesh3d: { Cuboid: { size: [1.4, 4.6, 0.8] } }, StandardMaterial: *stone, Transform: { translation: [6.98, 2.3, -2.74], rotation: { degrees: [0, 111, 0] } } } }
  - { name: Stone5, components: { Mesh3d: { Cuboid: { size: [1.4, 4.6, 0.8] } }, StandardMaterial: *stone, Transform: { translation: [5.1, 2.3, -5.5], rotation: { degrees: [0, 137, 0] } } } }
  - { name: Lintel5, components: { Mesh3d: { Cuboid: { size: [4.6, 0.8, 0.9] } }, StandardMaterial: *stone, Transform: { translation: [3.65, 5, -6.32], rotation: { degrees: [0, 150, 0] } } } }
  - { name: Stone6, components: { Mesh3d: { Cuboid: { size: [1.4, 4.6, 0.8] } }, StandardMaterial: *stone, Transform: { translation: [2.21, 2.3, -7.17], rotation: { degrees: [0, 163, 0] } } } }
  - { name: Stone7, components: { Mesh3d: { Cuboid: { size: [1.4, 4.6, 0.8] } }, StandardMaterial: *stone, Transform: { translation: [-1.12, 2.3, -7.42], rotation: { degrees: [0, 189, 0] } } } }
  - { name: Lintel7, components: { Mesh3d: { Cuboid: { size: [4.6, 0.8, 0.9] } }, StandardMaterial: *stone, Transform: { translation: [-2.67, 5, -6.79], rotation: { degrees: [0, 201, 0] } } } }
  - { name: Stone8, components: { Mesh3d: { Cuboid: { size: [1.4, 4.6, 0.8] } }, StandardMaterial: *stone, Transform: { translation: [-4.23, 2.3, -6.2], rotation: { degrees: [0, 214, 0] } } } }
  - { name: Stone9, components: { Mesh3d: { Cuboid: { size: [1.4, 2.4, 0.8] } }, StandardMaterial: *stone, Transform: { translation: [-6.5, 1.2, -3.75], rotation: { degrees: [0, 240, 7] } } } }
  - { name: Stone10, components: { Mesh3d: { Cuboid: { size: [1.4, 4.6, 0.8] } }, StandardMaterial: *stone, Transform: { translation: [-7.48, 2.3, -0.56], rotation: { degrees: [0, 266, 0] } } } }
  - { name: Lintel10, components: { Mesh3d: { Cuboid: { size: [4.6, 0.8, 0.9] } }, StandardMaterial: *stone, Transform: { translation: [-7.22, 5, 1.09], rotation: { degrees: [0, 279, 0] } } } }
  - { name: Stone11, components: { Mesh3d: { Cuboid: { size: [1.4, 4.6, 0.8] } }, StandardMaterial: *stone, Transform: { translation: [-6.98, 2.3, 2.74], rotation: { degrees: [0, 291, 0] } } } }
  - { name: Stone12, components: { Mesh3d: { Cuboid: { size: [1.4, 4.6, 0.8] } }, StandardMaterial: *stone, Transform: { translation: [-5.1, 2.3, 5.5], rotation: { degrees: [0, 317, 0] } } } }
  - { name: Stone13, components: { Mesh3d: { Cuboid: { size: [1.4, 2.4, 0.8] } }, StandardMaterial: *stone, Transform: { translation: [-2.21, 1.2, 7.17], rotation: { degrees: [0, 343, 7] } } } }
