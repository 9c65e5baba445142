# The built-in sky in other colours, as the only light.
name: dusk
resources:
  AmbientLight: { brightness: 0 }
  EnvironmentLight:
    sky: { zenith: "#3d55a8", horizon: "#ffa466", ground: "#3a2c3c" }
    brightness: 1100
    background: true
children:
  - name: Camera
    components:
      Camera3d: { projection: { Perspective: { fov: 42 } } }
      Transform: { translation: [0, -0.6, 3.4], rotation: { lookAt: [0, 0.1, 0] } }
  - name: Mirror
    templates: [stock/Sphere]
    components:
      Transform: { translation: [-1.2, 0.1, 0] }
      StandardMaterial: { metallic: 1, perceptualRoughness: 0.05 }
  - name: Satin
    templates: [stock/Sphere]
    components:
      Transform: { translation: [0, 0.1, 0] }
      StandardMaterial: { metallic: 1, perceptualRoughness: 0.35 }
  - name: Chalk
    templates: [stock/Sphere]
    components:
      Transform: { translation: [1.2, 0.1, 0] }
      StandardMaterial: { perceptualRoughness: 1 }
