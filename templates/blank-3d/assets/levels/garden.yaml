name: Garden
resources:
  ClearColor: "#9cc7ee"
  AmbientLight: { color: "#cfe0ff", brightness: 300 }
children:
  - name: Camera
    components:
      Camera3d:
      Transform: { translation: [0, 7.5, 13], rotation: { lookAt: [0, 0, 0.3] } }

  - name: Sun
    templates: [stock/Sun]

  - name: Lawn
    components:
      Transform: { translation: [0, -0.15, 0] }
      Mesh3d: { Cylinder: { radius: 6, height: 0.3 } }
      StandardMaterial: { baseColor: "#79b35c", perceptualRoughness: 1 }

  - name: Soil
    components:
      Transform: { translation: [0, -0.65, 0] }
      Mesh3d: { Cylinder: { radius: 5.85, height: 0.7 } }
      StandardMaterial: { baseColor: "#8a6244", perceptualRoughness: 1 }

  - templates: [Player]
    components:
      Transform: { translation: [-1.2, 0, 2.6], rotation: { degrees: [0, 200, 0] } }

  - templates: [Shrine]
    components:
      Transform: { translation: [0.6, 0, -1] }

  - { templates: [Tree], components: { Transform: { translation: [-4.2, 0, -1.6], scale: 1.2 } } }
  - { templates: [Tree], components: { Transform: { translation: [-2.8, 0, -3.8] } } }
  - { templates: [Tree], components: { Transform: { translation: [4.6, 0, -0.6], scale: 0.9 } } }
  - { templates: [Autumn Tree], components: { Transform: { translation: [3.3, 0, -3.4], scale: 1.2 } } }
  - { templates: [Autumn Tree], components: { Transform: { translation: [-4.7, 0, 1.3], scale: 0.75 } } }
