- name: Any Relic
  abstract: true
  components:
    Dynamic:
    Relic: { onCollect: Sparkle }
    Collider: { Ball: 0.7 }
    Sensor:

- name: Floating
  abstract: true
  components:
    Hover: { spin: 70, bob: 0.1, period: 2.4 }
    Unsaved:
  children:
    - { templates: [Mote], at: [0.55, 0.2, 0] }
    - { templates: [Mote], at: [-0.3, -0.15, 0.45] }
    - { templates: [Mote], at: [-0.25, 0.4, -0.4] }

- name: Relic
  templates: [Any Relic]
  children: [{ name: Model, templates: [Floating, blueprints/Crystal.glb] }]

- name: Glass Relic
  templates: [Any Relic]
  children: [{ name: Model, templates: [Floating, blueprints/Orb.glb] }]

- name: Gold Relic
  templates: [Any Relic]
  children: [{ name: Model, templates: [Floating, blueprints/Idol.glb] }]

- name: Portal
  templates: [blueprints/Gate.glb]
  children:
    - name: Threshold
      components:
        Portal: { veil: ../Veil }
        Transform: { translation: [0, 1.5, 0] }
        Collider: { Cuboid: [1, 1.5, 0.3] }
        Sensor:
  overrides:
    Veil:
      components:
        Unsaved: # it is derived from the relics that are left
        Visibility: Hidden
        Sound: { asset: sounds/hum.wav, repeat: true, range: 30, paused: true }
