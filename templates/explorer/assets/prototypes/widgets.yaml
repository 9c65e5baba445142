# The parts that screens are made of, and their colours. Two more digits after a colour are its opacity.
- constants: { gold: "#ffd98a", cream: "#f3e9d6", coral: "#ff6a55", ink: "#14110f" }

- name: Label
  params: { text: "" }
  components:
    UiText: { text: = text, size: 22, color: = cream, weight: 500 }

- name: Heading
  params: { text: "" }
  components:
    UiText: { text: = text, size: 68, font: "Georgia, serif", weight: 700, spacing: 4, color: = gold }

- name: Button
  params: { action: "", text: "" }
  components:
    UiNode: { width: 340 }
    UiButton: { action: = action }
    UiPanel: { direction: Row, gap: 8, padding: [10, 18], background: = ink + 'c0', border: = gold + '50', radius: 8 }
    UiText: { text: = text, size: 22, weight: 500, color: = cream }

- name: Main Button
  templates: [Button]
  components:
    UiButton: { focus: true }
    UiPanel: { background: = gold }
    UiText: { size: 26, weight: 700, color: = ink, shadow: transparent }

- name: Row
  abstract: true
  components:
    UiPanel: { direction: Row, align: Stretch, gap: 12 }

- name: Notice
  abstract: true
  components:
    UiNode: { anchor: Top, margin: [0, 180], fadeIn: 0.4, layer: 2 } # below Pause, which a narrow screen brings close
    Lifetime: 3

- name: Hint
  abstract: true
  templates: [Label]
  components:
    UiText: { size: 18 }

- name: Hints
  components:
    UiNode: { anchor: Bottom, margin: [0, 12] }
    UiPanel: { padding: [16, 6], background: = ink + '90', radius: 16 }
  children:
    - name: = hint.name
      for:
        hint:
          - { name: Keyboard, when: Hud.keyboard, text: WASD run · Space jump · Drag or arrows look · Esc pause }
          - { name: Gamepad, when: Hud.gamepad, text: Left stick run · A jump · Right stick look · Start pause }
          - { name: Touch, when: Hud.touch, text: Left thumb runs · Right thumb looks }
      templates: [Hint]
      with: { text: = hint.text }
      components: { UiNode: { showIf: = hint.when } }

- name: Menu
  abstract: true
  components:
    UiNode: { anchor: Fill, fadeIn: 0.3, layer: 1 }
    UiPanel: { gap: 12, background: = ink + 'b0' }
