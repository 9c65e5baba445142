# Top row: metals. Middle row: paints. Bottom row: light that passes or comes from within.
name: materials
resources:
  AmbientLight: { brightness: 0 }
  EnvironmentLight: { brightness: 1150, sky: { zenith: "#c3d3ee", ground: "#6f675f" } }
children:
  - name: Camera
    components:
      Camera3d: { projection: { Perspective: { fov: 14 } } }
      Transform: { translation: [0, 1.2, 16], rotation: { lookAt: [0, 0, 0] } }
  - name: Sun
    templates: [stock/Sun]
    components: { DirectionalLight: { illuminance: 1700 }, Transform: { rotation: { degrees: [-35, -35, 0] } } }
  - name: Wall
    components:
      Mesh3d: { Cuboid: { size: [12, 12, 0.1] } }
      Transform: { translation: [0, 0, -0.55] }
      StandardMaterial: { baseColorTexture: textures/slate.svg, perceptualRoughness: 1, uvTransform: { scale: [24, 24] } }
      NotShadowCaster:
  - name: Chrome
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [-2.64, 1.2, 0] }
      StandardMaterial: { baseColor: "#eef0f2", metallic: 1, perceptualRoughness: 0.05 }
  - name: Gold
    templates: [stock/Gold]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [-1.32, 1.2, 0] }
  - name: Copper
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [0, 1.2, 0] }
      StandardMaterial: { baseColor: "#f5b092", metallic: 1, perceptualRoughness: 0.4 }
  - name: Brushed
    templates: [stock/BrushedSteel]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [1.32, 1.2, 0] }
  - name: Iron
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [2.64, 1.2, 0] }
      StandardMaterial: { baseColor: "#8a8d94", metallic: 1, perceptualRoughness: 0.65 }
  - name: Chalk
    templates: [stock/Matte]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [-2.64, 0, 0] }
  - name: Plastic
    templates: [stock/Plastic]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [-1.32, 0, 0] }
  - name: CarPaint
    templates: [stock/CarPaint]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [0, 0, 0] }
  - name: Lacquer
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [1.32, 0, 0] }
      StandardMaterial: { baseColor: "#101014", perceptualRoughness: 0.1 }
  - name: Bricks
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [2.64, 0, 0] }
      StandardMaterial:
        baseColorTexture: textures/bricks.svg
        normalMapTexture: textures/bricks-normal.svg
        uvTransform: { scale: [4, 2] }
  - name: Glass
    templates: [stock/Glass]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [-2.64, -1.2, 0] }
      StandardMaterial: { thickness: 0.5 }
  - name: Frosted
    templates: [stock/Glass]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [-1.32, -1.2, 0] }
      StandardMaterial: { perceptualRoughness: 0.22, baseColor: "#d6f3ff" }
  - name: Jade
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [0, -1.2, 0] }
      StandardMaterial: { baseColor: "#5fd6a0", diffuseTransmission: 0.45, thickness: 1, perceptualRoughness: 0.2 }
  - name: Glow
    templates: [stock/Glow]
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [1.32, -1.2, 0] }
      StandardMaterial: { emissive: "#ff8a2b", emissiveIntensity: 1.2 }
  - name: Blended
    components:
      Mesh3d: { Sphere: { radius: 0.5 } }
      Transform: { translation: [2.64, -1.2, 0] }
      StandardMaterial: { baseColor: "#a374ff80", alphaMode: Blend, perceptualRoughness: 0.2 }
