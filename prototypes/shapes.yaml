- name: stock/Cube
  description: A cube of one metre.
  components: { Mesh3d: Cuboid }

- name: stock/Sphere
  description: A ball one metre across.
  components: { Mesh3d: Sphere }

- name: stock/Cylinder
  description: One metre high and one across.
  components: { Mesh3d: Cylinder }

- name: stock/Cone
  description: One metre high and one across.
  components: { Mesh3d: Cone }

- name: stock/Capsule
  description: Two metres high, about the size of a person.
  components: { Mesh3d: Capsule }

- name: stock/Torus
  description: A ring two metres across.
  components: { Mesh3d: Torus }

- name: stock/Ground
  description: A grey floor, forty metres square.
  components:
    Mesh3d: { Plane: { size: [40, 40] } }
    StandardMaterial: { baseColor: "#8b9099", perceptualRoughness: 0.9 }
    NotShadowCaster:
