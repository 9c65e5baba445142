# Thin, solid, frosted and coloured glass.
name: glass
resources:
  AmbientLight: { brightness: 0 }
  EnvironmentLight: { background: true }
children:
  - name: Camera
    components:
      Camera3d: { projection: { Perspective: { fov: 29 } } }
      Transform: { translation: [0, 1.9, 5.6], rotation: { lookAt: [0, 0.5, 0] } }
      DistanceFog: { color: "#d5dbe2", falloff: { Linear: { start: 6, end: 22 } } }
  - name: Sun
    templates: [stock/Sun]
    components: { DirectionalLight: { illuminance: 1800 }, Transform: { rotation: { degrees: [-55, -40, 0] } } }
  - name: Floor
    templates: [stock/Ground]
    components:
      StandardMaterial: { baseColorTexture: textures/check.svg, uvTransform: { scale: [50, 50] } }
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
      StandardMaterial: { thickness: 1 }
  - name: Frosted
    templates: [stock/Glass]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [0.575, 0.5, 0] }
      StandardMaterial: { thickness: 0.5, perceptualRoughness: 0.35 }
  - name: Amber
    templates: [stock/Glass]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [1.725, 0.5, 0] }
      StandardMaterial: { thickness: 1, attenuationColor: "#ffa630", attenuationDistance: 1 }
