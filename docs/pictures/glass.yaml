# Thin, solid, frosted and coloured glass.
name: glass
resources:
  AmbientLight: { brightness: 0 }
  EnvironmentLight: { brightness: 800 }
  ClearColor: "#d5dbe2"
children:
  - name: Camera
    components:
      Camera3d: { projection: { Perspective: { fov: 26 } } }
      Transform: { translation: [0, 1.9, 5.6], rotation: { lookAt: [0, 0.5, 0] } }
      DistanceFog: { color: "#d5dbe2", falloff: { Linear: { start: 6, end: 18 } } }
  - name: Sun
    templates: [stock/Sun]
    components: { DirectionalLight: { illuminance: 1800 }, Transform: { rotation: { degrees: [-55, -40, 0] } } }
  - name: Floor
    templates: [stock/Ground]
    components:
      StandardMaterial: { baseColor: white, baseColorTexture: textures/check.svg, uvTransform: { scale: [50, 50] } }
  - name: Thin
    templates: [stock/Glass]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [-1.725, 0.5, 0] }
      StandardMaterial: { thickness: 0.05, baseColor: "#e2f4ff" }
  - name: Solid
    templates: [stock/Glass]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [-0.575, 0.5, 0] }
      StandardMaterial: { thickness: 0.5 }
  - name: Frosted
    templates: [stock/Glass]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [0.575, 0.5, 0] }
      StandardMaterial: { thickness: 0.5, perceptualRoughness: 0.25 }
  - name: Amber
    templates: [stock/Glass]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [1.725, 0.5, 0] }
      StandardMaterial: { thickness: 0.5, attenuationColor: "#ffb347", attenuationDistance: 0.5 }
