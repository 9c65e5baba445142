# A screen for each Mode, and the notices. Words in braces are fields of the resources in src/components/.
- name: Loading Screen
  components:
    UiNode: { anchor: Fill, layer: 3 }
    UiPanel: { gap: 18, background: = ink }
  children:
    - { templates: [Label], with: { text: Loading } }
    - components:
        UiNode: { width: 320, height: 8 }
        UiBar: { from: Hud.loaded, color: = gold, background: "#332b24", label: Loading }

- name: Title Screen
  components:
    UiNode: { anchor: Fill, fadeIn: 0.6 }
  children:
    - Hints
    - name: Card
      components:
        UiNode: { anchor: Left, margin: [48, 0], width: 470 }
        UiPanel: { gap: 14, padding: [24, 34], background: = ink + '90', radius: 14 }
      children:
        - { templates: [Heading], components: { UiText: { text: Explorer, size: 58, spacing: 2 } } }
        - { templates: [Label], with: { text: Find the relics. Wake the portal. } }
        - { templates: [Main Button], with: { action: start, text: New game } }

- name: Continue Screen
  templates: [Title Screen]
  overrides:
    Card/Main Button: { with: { text: Continue } }
    Card:
      children: [{ templates: [Button], with: { action: newGame, text: New game } }]

- name: Damaged Screen
  templates: [Title Screen]
  overrides:
    Card/Label: { with: { text: Your saved game cannot be read. It is kept as it is. } }

# "Replace it" is above the middle, and all the buttons that lead here below, so a double tap cannot reach it.
- name: Confirming Screen
  templates: [Menu]
  children:
    - { templates: [Heading], with: { text: Start again? } }
    - { templates: [Label], with: { text: A new game replaces your saved one. } }
    - { templates: [Button], with: { action: replaceSave, text: Replace it } }
    - { templates: [Main Button], with: { action: pause, text: Go back }, components: { UiNode: { margin: [0, 70] } } }

- name: Restarting Screen
  templates: [Confirming Screen]
  overrides:
    Heading: { with: { text: Restart level? } }
    Label: { with: { text: Restarting replaces your saved game. } }

- name: Conflict Screen
  templates: [Menu]
  children:
    - { templates: [Heading], with: { text: Not saved } }
    - { templates: [Label], with: { text: Another tab has saved a newer game. } }
    - { templates: [Main Button], with: { action: pause, text: Go back } }
    - templates: [Row]
      children:
        - { templates: [Button], with: { action: loadSave, text: Load that game } }
        - { templates: [Button], with: { action: replaceSave, text: Replace it } }
    - { templates: [Hint], with: { text: Only one of the two games is kept. } }

- name: Playing Screen
  components:
    UiNode: { anchor: Fill }
  children:
    - Hints
    - name: Hearts
      components:
        UiNode: { anchor: TopLeft, margin: [26, 14] }
        UiText: { format: "{Hud.hearts}", size: 44, spacing: 4, color: = coral }
    - name: Relics
      components:
        UiNode: { anchor: TopRight, margin: [26, 20] }
        UiPanel: { align: End, gap: 2, padding: [16, 8], background: = ink + '90', radius: 12 }
      children:
        - templates: [Heading]
          components: { UiText: { format: "Relics {Progress.found} / {Hud.relics}", size: 28, spacing: 0 } }
        - templates: [Hint]
          components: { UiNode: { showIf: Hud.isOpen }, UiText: { text: Go to the portal } }
    - name: Pause Button
      templates: [Button]
      with: { action: pause, text: Pause }
      components:
        UiNode: { anchor: TopLeft, margin: [26, 84], width: 130, showIf: Hud.touch }
    - name: Jump Button
      templates: [Button]
      with: { action: jump, text: Jump }
      components:
        UiNode: { anchor: BottomRight, margin: [26, 70], width: 140, height: 140, showIf: Hud.touch }
        UiButton: { hold: true }
        UiPanel: { radius: 70 }

- name: Paused Screen
  templates: [Menu]
  children:
    - Hints
    - { templates: [Heading], with: { text: Paused } }
    - name: Game Row
      templates: [Row]
      children:
        - { templates: [Main Button], with: { action: pause, text: Resume } }
        - { name: Save, templates: [Button], with: { action: save, text: Save } }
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
        - { templates: [Button], with: { action: restart, text: Restart level } }
        - { templates: [Button], with: { action: newGame, text: New game } }
    - { templates: [Button], with: { action: quit, text: Quit to title } }

- name: Won Screen
  templates: [Menu]
  components:
    Sound: { asset: sounds/win.wav }
  children:
    - { templates: [Heading], with: { text: You found the way } }
    - { templates: [Label], with: { text: Every relic is home. } }
    - { templates: [Hint], with: { text: Playing again replaces your saved game. } }
    - { templates: [Main Button], with: { action: newGame, text: Play again } }

- name: Lost Screen
  templates: [Menu]
  components:
    Sound: { asset: sounds/lose.wav }
  children:
    - { templates: [Heading], components: { UiText: { text: Lost in the mist, color: = coral } } }
    - { templates: [Hint], with: { text: Trying again replaces your saved game. } }
    - { templates: [Main Button], with: { action: restart, text: Try again } }
    - { templates: [Button], with: { action: loadSave, text: Quit to title } }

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
    UiText: { text: Could not save, color: = coral }
    Lifetime: 4
