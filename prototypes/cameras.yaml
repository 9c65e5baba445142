- name: stock/Camera
  description: Looks at the origin from in front and a little above. Move it, and it still looks there.
  components:
    Camera3d:
    Transform: { translation: [0, 4, 10], rotation: { lookAt: [0, 0, 0] } }

- name: stock/TopCamera
  description: Looks straight down, without perspective, as on a map.
  templates: [stock/Camera]
  components:
    Camera3d: { projection: { Orthographic: { height: 20 } } }
    Transform: { translation: [0, 50, 0] }

- name: stock/IsometricCamera
  description: Looks down a diagonal, without perspective.
  templates: [stock/TopCamera]
  components:
    Transform: { translation: [30, 30, 30] }

- name: stock/FogCamera
  description: A camera that sees fog volumes.
  templates: [stock/Camera]
  components:
    VolumetricFog:

- name: stock/Camera2d
  description: Shows the 2D world around the origin.
  components:
    Camera2d:
