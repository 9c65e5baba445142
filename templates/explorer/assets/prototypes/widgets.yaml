# The parts that screens are made of.
- name: Label
  components:
    UiText: { size: 22, color: "#f3e9d6", weight: 500 }

- name: Heading
  components:
    UiText: { size: 68, font: "Georgia, serif", weight: 700, spacing: 4, color: "#ffd98a" }

- name: Button
  components:
    UiNode: { width: 340 }
    UiButton:
    UiPanel: { direction: Row, gap: 8, padding: [10, 18], background: "#14110fc0", border: "#ffd98a50", radius: 8 }
    UiText: { size: 22, weight: 500, color: "#f3e9d6" }

- name: Main Button
  templates: [Button]
  components:
    UiButton: { focus: true }
    UiPanel: { background: "#ffd98a" }
    UiText: { size: 26, weight: 700, color: "#14110f", shadow: transparent }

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
    UiPanel: { padding: [16, 6], background: "#14110f90", radius: 16 }
  children:
    - name: Keyboard
      templates: [Hint]
      components:
        UiNode: { showIf: Hud.keyboard }
        UiText: { text: WASD run · Space jump · Drag or arrows look · Esc pause }
    - name: Gamepad
      templates: [Hint]
      components:
        UiNode: { showIf: Hud.gamepad }
        UiText: { text: Left stick run · A jump · Right stick look · Start pause }
    - name: Touch
      templates: [Hint]
      components:
        UiNode: { showIf: Hud.touch }
        UiText: { text: Left thumb runs · Right thumb looks }

- name: Menu
  abstract: true
  components:
    UiNode: { anchor: Fill, fadeIn: 0.3, layer: 1 }
    UiPanel: { gap: 12, background: "#14110fb0" }
