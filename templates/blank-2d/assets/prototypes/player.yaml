name: Player
components:
  Swimmer: { speed: 240, range: [340, 170] }
children:
  - name: Body
    components:
      Transform: { translation: [0, 0, 1], scale: [1.5, 1, 1] } # a higher z lies in front
      Shape2d: { shape: { Circle: { radius: 22 } }, fill: "#ff8a3d" }
  - name: Fins
    components:
      Shape2d: { shape: { Polygon: { points: [[18, 0], [-12, 34], [-6, 0], [-12, -34]] } }, fill: "#ffc266" }
  - name: Tail
    components:
      Shape2d: { shape: { Polygon: { points: [[-22, 0], [-60, 22], [-51, 0], [-60, -22]] } }, fill: "#ffc266" }
  - name: Left Eye
    components:
      Transform: { translation: [18, 10, 2] }
      Shape2d: &eye { shape: { Circle: { radius: 4 } }, fill: "#1d2b45" }
  - name: Right Eye
    components:
      Transform: { translation: [18, -10, 2] }
      Shape2d: *eye
