name: Pond
resources:
  ClearColor: "#4f8f58"
children:
  - name: Camera
    components:
      Camera2d: { fit: [960, 680] }
      Transform: { translation: [0, 35] }

  - name: Water
    components:
      Transform: { translation: [0, 0, -20] }
      Shape2d:
        shape: { Rectangle: { size: [820, 480], cornerRadius: 130 } }
        fill: "#3a9bc4"
        stroke: "#e8d7a4"
        strokeWidth: 22

  - name: Deep Water
    components:
      Transform: { translation: [0, 0, -10] }
      Shape2d: { shape: { Rectangle: { size: [690, 350], cornerRadius: 110 } }, fill: "#2f86b5" }

  - templates: [Player]
    components:
      Transform: { translation: [-40, -20], rotation: { degrees: [0, 0, 20] } }

  - { templates: [Lily], components: { Transform: { translation: [-290, 110], scale: 1.2 } } }
  - { templates: [Lily], components: { Transform: { translation: [-200, 160], scale: 0.7 } } }
  - { templates: [Lily], components: { Transform: { translation: [300, -130] } } }
  - { templates: [Flowering Lily], components: { Transform: { translation: [210, 90], scale: 1.3 } } }
  - { templates: [Flowering Lily], components: { Transform: { translation: [-240, -130], scale: 0.9 } } }
