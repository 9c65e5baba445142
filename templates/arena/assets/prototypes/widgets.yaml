# The parts that screens are made of.
- name: Label
  components:
    UiText: { size: 21, color: "#a9b4f0", weight: 600 }

- name: Heading
  components:
    UiText: { size: 76, weight: 900, spacing: 8, shadow: "#4df3ff" }

- name: Button
  components:
    UiButton:
    UiPanel: { direction: Row, gap: 0, padding: [24, 20], background: "#12143acc", border: "#39428c", radius: 12 }
    UiText: { size: 21, weight: 600, color: "#a9b4f0" }

- name: Main Button
  templates: [Button]
  components:
    UiNode: { margin: [0, 12] }
    UiButton: { action: start, focus: true }
    UiPanel: { padding: [56, 16], background: "#4df3ff", border: transparent }
    UiText: { size: 28, weight: 800, spacing: 2, color: "#090a1f", shadow: transparent }

- name: Sound Button
  templates: [Button]
  components:
    UiButton: { action: mute }
  children:
    - { templates: [Label], components: { UiNode: { showIf: Hud.soundOn }, UiText: { text: Sound on } } }
    - { templates: [Label], components: { UiNode: { showIf: Profile.muted }, UiText: { text: Sound off } } }

- name: Hints
  components:
    UiNode: { anchor: Bottom, margin: [0, 12] }
    UiPanel: { padding: [16, 6], background: "#090a1fb0", radius: 18 }
  children:
    - name: Keyboard
      templates: [Label]
      components:
        UiNode: { showIf: Hud.keyboard }
        UiText: { text: "WASD move · Click or arrows fire · Space dash · Esc pause · M mute", size: 16 }
    - name: Gamepad
      templates: [Label]
      components:
        UiNode: { showIf: Hud.gamepad }
        UiText: { text: "Left stick move · Right stick fire · Trigger dash · Start pause", size: 18 }
    - name: Touch
      templates: [Label]
      components:
        UiNode: { showIf: Hud.touch }
        UiText: { text: "Left thumb moves · Right thumb fires" }

- name: Menu
  abstract: true
  components:
    UiNode: { anchor: Fill, fadeIn: 0.3 }
    UiPanel: { gap: 10, background: "#090a1fb0" }
  children: [Hints]
