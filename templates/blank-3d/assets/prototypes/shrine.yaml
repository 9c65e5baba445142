# A glTF blueprint is a prototype too: this one inherits its meshes, and changes a node inside it.
name: Shrine
templates: [blueprints/Shrine.glb]
overrides:
  Crystal:
    components:
      Spin: { speed: 60 }
      PointLight: { color: "#5fe3ff", intensity: 40000, range: 6 }
