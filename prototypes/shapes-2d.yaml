- name: stock/Circle
  description: A disc for the 2D world, 100 units across.
  components: { Shape2d: { shape: Circle } }

- name: stock/Square
  description: A square for the 2D world, 100 units across.
  components: { Shape2d: { shape: Rectangle } }

- name: stock/Triangle
  description: A triangle for the 2D world, 100 units high, with its tip up.
  components: { Shape2d: { shape: { Polygon: { points: [[-50, -50], [50, -50], [0, 50]] } } } }
