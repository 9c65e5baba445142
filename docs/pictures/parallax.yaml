# The same flat box with a colour texture, then a normal map too, then a depth map too.
name: parallax
resources:
  AmbientLight: { brightness: 0 }
  EnvironmentLight: { brightness: 1000 }
children:
  - name: Camera
    components:
      Camera3d: { projection: { Perspective: { fov: 25.5 } } }
      Transform: { translation: [0, 2.9, 5], rotation: { lookAt: [0, 0.45, 0] } }
      AmbientOcclusion: { radius: 0.5 }
  - name: Sun
    templates: [stock/Sun]
    components: { DirectionalLight: { illuminance: 2600 }, Transform: { rotation: { degrees: [-52, 42, 0] } } }
  - name: Floor
    templates: [stock/Ground]
    components:
      StandardMaterial: { baseColor: "#d8d2c8" }
  - name: Flat
    components:
      Mesh3d: { Cuboid: { size: 0.9 } }
      Transform: { translation: [-1.4, 0.45, 0], rotation: { degrees: [0, 49, 0] } }
      StandardMaterial:
        perceptualRoughness: 0.7
        baseColorTexture: textures/bricks.svg
  - name: Bumped
    components:
      Mesh3d: { Cuboid: { size: 0.9 } }
      Transform: { translation: [0.0, 0.45, 0], rotation: { degrees: [0, 35, 0] } }
      StandardMaterial:
        perceptualRoughness: 0.7
        baseColorTexture: textures/bricks.svg
        normalMapTexture: textures/bricks-normal.svg
  - name: Carved
    components:
      Mesh3d: { Cuboid: { size: 0.9 } }
      Transform: { translation: [1.4, 0.45, 0], rotation: { degrees: [0, 21, 0] } }
      StandardMaterial:
        perceptualRoughness: 0.7
        baseColorTexture: textures/bricks.svg
        normalMapTexture: textures/bricks-normal.svg
        depthMap: textures/bricks-depth.svg
        parallaxDepthScale: 0.035
        parallaxMappingMethod: { Relief: { maxSteps: 5 } }
