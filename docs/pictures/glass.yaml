name: glass
templates: [stock/Daylight]
children:
  - { name: Camera, templates: [stock/Camera] }
  - { name: Ball, templates: [stock/Glass, stock/Sphere] }
