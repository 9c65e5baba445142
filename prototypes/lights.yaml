- name: stock/Sun
  description: Warm afternoon sunlight, with shadows.
  components:
    Transform: { rotation: { degrees: [-50, 35, 0] } }
    DirectionalLight: { color: "#fff3e0", illuminance: 3000, shadowsEnabled: true }
    VolumetricLight:

- name: stock/Moon
  description: Dim blue light, with shadows.
  templates: [stock/Sun]
  components:
    Transform: { rotation: { degrees: [-35, -130, 0] } }
    DirectionalLight: { color: "#a9c2ff", illuminance: 500 }

- name: stock/Lamp
  description: A warm bulb that lights a room.
  components:
    PointLight: { color: "#ffd9a8", intensity: 120000, range: 12 }

- name: stock/Spotlight
  description: A cone of light that points down, with shadows.
  components:
    Transform: { rotation: { degrees: [-90, 0, 0] } }
    SpotLight: { intensity: 600000, innerAngle: 20, outerAngle: 30, shadowsEnabled: true }
    VolumetricLight:

- name: stock/Daylight
  description: The sun, with a blue sky and the light that comes from it.
  children:
    - { name: Sun, templates: [stock/Sun] }
  resources:
    ClearColor: "#9cc7ee"
    AmbientLight: { color: "#cfe0ff", brightness: 300 }

- name: stock/Night
  description: The moon, with a dark sky.
  children:
    - { name: Moon, templates: [stock/Moon] }
  resources:
    ClearColor: "#0b1020"
    AmbientLight: { color: "#8fa6e0", brightness: 40 }
