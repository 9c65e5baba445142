name: Player
components:
  Walker: { speed: 4, range: 5.4 }
children:
  - name: Body
    components:
      Transform: { translation: [0, 0.65, 0] }
      Mesh3d: { Capsule: { radius: 0.4, length: 0.5 } }
      StandardMaterial: { baseColor: "#ff8a3d", perceptualRoughness: 0.4 }
  - name: Visor
    components:
      Transform: { translation: [0, 0.92, -0.26], scale: [1.1, 0.6, 0.75] }
      Mesh3d: { Sphere: { radius: 0.26 } }
      StandardMaterial: { baseColor: "#1d2b45", perceptualRoughness: 0.15 }
