- name: Tree
  children:
    - name: Trunk
      components:
        Transform: { translation: [0, 0.35, 0] }
        Mesh3d: { Cylinder: { radius: 0.14, height: 0.7 } }
        StandardMaterial: { baseColor: "#7a5236", perceptualRoughness: 0.9 }
    - name: Crown
      components:
        Transform: { translation: [0, 1.6, 0] }
        Mesh3d: { Cone: { radius: 0.8, height: 2 } }
        StandardMaterial: { baseColor: "#2f7d55", perceptualRoughness: 0.8 }

# Everything that is not written here stays as in Tree.
- name: Autumn Tree
  templates: [Tree]
  overrides:
    Crown:
      components:
        Transform: { translation: [0, 1.35, 0] }
        Mesh3d: { Sphere: { radius: 0.8 } }
        StandardMaterial: { baseColor: "#e8b13c" }
