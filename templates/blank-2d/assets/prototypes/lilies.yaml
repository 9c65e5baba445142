- name: Lily
  components:
    Spin: { speed: 6 }
  children:
    - name: Pad
      components:
        Transform: { translation: [0, 0, 10] }
        Shape2d: { shape: { Circle: { radius: 40 } }, fill: "#5fae62", stroke: "#8fd07c", strokeWidth: 4 }
    - name: Veins
      components:
        Transform: { translation: [0, 0, 11] }
        Shape2d:
          shape: { Line: { points: [[30, 0], [0, 0], [-15, 26], [0, 0], [-15, -26]] } }
          stroke: "#8fd07c"

# Everything that is not written here stays as in Lily.
- name: Flowering Lily
  templates: [Lily]
  components:
    Spin: { speed: -10 }
  children:
    - name: Petals
      components:
        Transform: { translation: [0, 0, 12] }
        Shape2d: &petals { shape: { Rectangle: { size: [38, 38], cornerRadius: 7 } }, fill: "#f59ac0" }
    - name: Inner Petals
      components:
        Transform: { translation: [0, 0, 13], rotation: { degrees: [0, 0, 45] } }
        Shape2d: { <<: *petals, fill: "#ffd6e7" }
    - name: Heart
      components:
        Transform: { translation: [0, 0, 14] }
        Shape2d: { shape: { Circle: { radius: 8 } }, fill: "#ffc23d" }
