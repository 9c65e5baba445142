# Back row: metals. Middle row: paints. Front row: light that passes or comes from within.
name: materials
resources:
  AmbientLight: { brightness: 0 }
  EnvironmentLight: { background: true }
children:
  - name: Camera
    components:
      Camera3d: { projection: { Perspective: { fov: 25 } } }
      Transform: { translation: [0, 4.6, 8.2], rotation: { lookAt: [0, 0.35, 0.1] } }
      AmbientOcclusion: { radius: 0.5 }
  - name: Sun
    templates: [stock/Sun]
    components: { DirectionalLight: { illuminance: 2200 }, Transform: { rotation: { degrees: [-48, -50, 0] } } }
  - name: Floor
    templates: [stock/Ground]
    components:
      StandardMaterial: { baseColor: "#5d6470" }
  - name: Chrome
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [-2.5, 0.5, -1.6] }
      StandardMaterial: { baseColor: "#eef0f2", metallic: 1, perceptualRoughness: 0.05 }
  - name: Gold
    templates: [stock/Gold]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [-1.25, 0.5, -1.6] }
  - name: Copper
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [0.0, 0.5, -1.6] }
      StandardMaterial: { baseColor: "#f5b092", metallic: 1, perceptualRoughness: 0.4 }
  - name: Brushed
    templates: [stock/BrushedSteel]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [1.25, 0.5, -1.6] }
  - name: Iron
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [2.5, 0.5, -1.6] }
      StandardMaterial: { baseColor: "#8a8d94", metallic: 1, perceptualRoughness: 0.65 }
  - name: Chalk
    templates: [stock/Matte]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [-2.5, 0.5, 0.0] }
  - name: Plastic
    templates: [stock/Plastic]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [-1.25, 0.5, 0.0] }
  - name: CarPaint
    templates: [stock/CarPaint]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [0.0, 0.5, 0.0] }
  - name: Lacquer
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [1.25, 0.5, 0.0] }
      StandardMaterial: { baseColor: "#101014", perceptualRoughness: 0.1 }
  - name: Bricks
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [2.5, 0.5, 0.0] }
      StandardMaterial:
        baseColorTexture: textures/bricks.svg
        normalMapTexture: textures/bricks-normal.svg
        uvTransform: { scale: [4, 2] }
  - name: Glass
    templates: [stock/Glass]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [-2.5, 0.5, 1.6] }
      StandardMaterial: { thickness: 1 }
  - name: Frosted
    templates: [stock/Glass]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [-1.25, 0.5, 1.6] }
      StandardMaterial: { perceptualRoughness: 0.4, baseColor: "#c9f0ff" }
  - name: Jade
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [0.0, 0.5, 1.6] }
      StandardMaterial: { baseColor: "#5fd6a0", diffuseTransmission: 0.45, thickness: 1, perceptualRoughness: 0.2 }
  - name: Glow
    templates: [stock/Glow]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [1.25, 0.5, 1.6] }
      StandardMaterial: { emissive: "#ff8a2b", emissiveIntensity: 1.3 }
  - name: Blended
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [2.5, 0.5, 1.6] }
      StandardMaterial: { baseColor: "#a374ff80", alphaMode: Blend, perceptualRoughness: 0.2 }
