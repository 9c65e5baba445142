# A screen for each Mode, and the notices. Words in braces are fields of the resources in src/components/.
- name: Loading Screen
  components:
    UiNode: { anchor: Fill, layer: 3 }
    UiPanel: { gap: 18, background: "#14110f" }
  children:
    - { templates: [Label], components: { UiText: { text: Loading } } }
    - components:
        UiNode: { width: 320, height: 8 }
        UiBar: { from: Hud.loaded, color: "#ffd98a", background: "#332b24", label: Loading }

- name: Title Screen
  components:
    UiNode: { anchor: Fill, fadeIn: 0.6 }
  children:
    - Hints
    - name: Card
      components:
        UiNode: { anchor: Left, margin: [48, 0], width: 470 }
        UiPanel: { gap: 14, padding: [24, 34], background: "#14110f90", radius: 14 }
      children:
        - { templates: [Heading], components: { UiText: { text: Explorer, size: 58, spacing: 2 } } }
        - { templates: [Label], components: { UiText: { text: Find the relics. Wake the portal. } } }
        - { templates: [Main Button], components: { UiButton: { action: start }, UiText: { text: New game } } }

- name: Continue Screen
  templates: [Title Screen]
  overrides:
    Card/Main Button: { components: { UiText: { text: Continue } } }
    Card:
      children: [{ templates: [Button], components: { UiButton: { action: newGame }, UiText: { text: New game } } }]

- name: Damaged Screen
  templates: [Title Screen]
  overrides:
    Card/Label:
      components:
        UiText: { text: Your saved game cannot be read. It is kept as it is. }

# "Replace it" is above the middle, and all the buttons that lead here below, so a double tap cannot reach it.
- name: Confirming Screen
  templates: [Menu]
  children:
    - { templates: [Heading], components: { UiText: { text: Start again? } } }
    - { templates: [Label], components: { UiText: { text: A new game replaces your saved one. } } }
    - { templates: [Button], components: { UiButton: { action: replaceSave }, UiText: { text: Replace it } } }
    - templates: [Main Button]
      components: { UiNode: { margin: [0, 70] }, UiButton: { action: pause }, UiText: { text: Go back } }

- name: Restarting Screen
  templates: [Confirming Screen]
  overrides:
    Heading: { components: { UiText: { text: Restart level? } } }
    Label: { components: { UiText: { text: Restarting replaces your saved game. } } }

- name: Conflict Screen
  templates: [Menu]
  children:
    - { templates: [Heading], components: { UiText: { text: Not saved } } }
    - { templates: [Label], components: { UiText: { text: Another tab has saved a newer game. } } }
    - { templates: [Main Button], components: { UiButton: { action: pause }, UiText: { text: Go back } } }
    - templates: [Row]
      children:
        - { templates: [Button], components: { UiButton: { action: loadSave }, UiText: { text: Load that game } } }
        - { templates: [Button], components: { UiButton: { action: replaceSave }, UiText: { text: Replace it } } }
    - { templates: [Hint], components: { UiText: { text: Only one of the two games is kept. } } }

- name: Playing Screen
  components:
    UiNode: { anchor: Fill }
  children:
    - Hints
    - name: Hearts
      components:
        UiNode: { anchor: TopLeft, margin: [26, 14] }
        UiText: { format: "{Hud.hearts}", size: 44, spacing: 4, color: "#ff6a55" }
    - name: Relics
      components:
        UiNode: { anchor: TopRight, margin: [26, 20] }
        UiPanel: { align: End, gap: 2, padding: [16, 8], background: "#14110f90", radius: 12 }
      children:
        - templates: [Heading]
          components: { UiText: { format: "Relics {Progress.found} / {Hud.relics}", size: 28, spacing: 0 } }
        - templates: [Hint]
          components: { UiNode: { showIf: Hud.isOpen }, UiText: { text: Go to the portal } }
    - name: Pause Button
      templates: [Button]
      components:
        UiNode: { anchor: TopLeft, margin: [26, 84], width: 130, showIf: Hud.touch }
        UiButton: { action: pause }
        UiText: { text: Pause }
    - name: Jump Button
      templates: [Button]
      components:
        UiNode: { anchor: BottomRight, margin: [26, 70], width: 140, height: 140, showIf: Hud.touch }
        UiButton: { action: jump, hold: true }
        UiPanel: { radius: 70 }
        UiText: { text: Jump }

- name: Paused Screen
  templates: [Menu]
  children:
    - Hints
    - { templates: [Heading], components: { UiText: { text: Paused } } }
    - name: Game Row
      templates: [Row]
      children:
        - { templates: [Main Button], components: { UiButton: { action: pause }, UiText: { text: Resume } } }
        - { name: Save, templates: [Button], components: { UiButton: { action: save }, UiText: { text: Save } } }
    - name: Settings Row
      templates: [Row]
      children:
        - name: Quality
          templates: [Button]
          components: { UiButton: { action: quality }, UiText: { format: "Quality: {Hud.quality}" } }
          children:
            - { templates: [Label], components: { UiNode: { showIf: Settings.automatic }, UiText: { text: (auto) } } }
        - name: Sound
          templates: [Button]
          components: { UiButton: { action: mute } }
          children:
            - { templates: [Label], components: { UiNode: { showIf: Hud.soundOn }, UiText: { text: Sound on } } }
            - { templates: [Label], components: { UiNode: { showIf: Settings.muted }, UiText: { text: Sound off } } }
    - name: Restart Row
      templates: [Row]
      children:
        - { templates: [Button], components: { UiButton: { action: restart }, UiText: { text: Restart level } } }
        - { templates: [Button], components: { UiButton: { action: newGame }, UiText: { text: New game } } }
    - { templates: [Button], components: { UiButton: { action: quit }, UiText: { text: Quit to title } } }

- name: Won Screen
  templates: [Menu]
  components:
    Sound: { asset: sounds/win.wav }
  children:
    - { templates: [Heading], components: { UiText: { text: You found the way } } }
    - { templates: [Label], components: { UiText: { text: Every relic is home. } } }
    - { templates: [Hint], components: { UiText: { text: Playing again replaces your saved game. } } }
    - { templates: [Main Button], components: { UiButton: { action: newGame }, UiText: { text: Play again } } }

- name: Lost Screen
  templates: [Menu]
  components:
    Sound: { asset: sounds/lose.wav }
  children:
    - { templates: [Heading], components: { UiText: { text: Lost in the mist, color: "#ff6a55" } } }
    - { templates: [Hint], components: { UiText: { text: Trying again replaces your saved game. } } }
    - { templates: [Main Button], components: { UiButton: { action: restart }, UiText: { text: Try again } } }
    - { templates: [Button], components: { UiButton: { action: loadSave }, UiText: { text: Quit to title } } }

- name: Chapter Notice
  templates: [Notice, Heading]
  components:
    UiText: { format: "{Chapter.title}", size: 54 }
    ModeScope: Playing

- name: Portal Notice
  templates: [Notice, Heading]
  components:
    UiText: { text: The portal is open, size: 44 }
    Sound: { asset: sounds/open.wav }
    ModeScope: Playing

- name: Saved Notice
  templates: [Notice, Label]
  components:
    UiNode: { anchor: Bottom, margin: [0, 66] }
    UiText: { text: Saved }
    Lifetime: 1.5

- name: Unsaved Notice
  templates: [Saved Notice]
  components:
    UiText: { text: Could not save, color: "#ff6a55" }
    Lifetime: 4
