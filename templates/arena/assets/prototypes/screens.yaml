# One screen for each Mode. Words in braces are fields of the resources in src/components/run.ts.
- name: Loading Screen
  components:
    UiNode: { anchor: Fill }
    UiPanel: { gap: 18, background: "#090a1f" }
  children:
    - { templates: [Label], components: { UiText: { text: Loading } } }
    - components:
        { UiNode: { width: 320 }, UiBar: { from: Hud.loaded, color: "#4df3ff", background: "#12143a", label: Loading } }

- name: Title Screen
  templates: [Menu]
  components:
    UiPanel: { background: transparent }
  children:
    - { name: Ship, components: { UiNode: { width: 130, height: 120 }, UiImage: { image: sprites/player.svg } } }
    - name: Title
      templates: [Heading]
      components:
        UiNode: { width: 1100 }
        UiText: { text: ARENA, size: 72, spacing: 4 }
    - { templates: [Label], components: { UiText: { text: Outlast the waves. Bring down the Warden. } } }
    - { templates: [Main Button], components: { UiText: { text: PLAY } } }
    - Sound Button
    - name: Best
      templates: [Label]
      components:
        UiNode: { showIf: Profile.best }
        UiText: { format: "Best {Profile.best}", color: "#ffd84d" }

- name: Playing Screen
  components:
    UiNode: { anchor: Fill }
  children:
    - name: Ship
      components:
        UiNode: { anchor: TopLeft, margin: [26, 22] }
        UiPanel: { align: Start, gap: 7 }
      children:
        - name: Health
          components:
            UiNode: { width: 180, height: 16 }
            UiBar: { from: Hud.health, color: "#a6f750", background: "#39428c99", label: Health }
        - name: Dash
          components:
            UiNode: { width: 180, height: 6 }
            UiBar: { from: Hud.dash, color: "#4df3ff", background: "#39428c99", label: Dash }
        - name: Wave
          templates: [Label]
          components:
            UiNode: { showIf: Run.wave }
            UiText: { format: "WAVE {Run.wave} / {Hud.waves}", spacing: 2 }
    - name: Score
      components:
        UiNode: { anchor: TopRight, margin: [26, 14] }
        UiPanel: { align: End, gap: 0 }
      children:
        - {
            name: Points,
            templates: [Heading],
            components: { UiText: { format: "{Run.score}", size: 44, spacing: 1 } },
          }
        - { templates: [Label], components: { UiText: { format: "× {Run.multiplier}", size: 26, color: "#ffd84d" } } }
    - name: Boss
      components:
        UiNode: { anchor: Top, margin: [0, 24], showIf: Hud.boss, fadeIn: 0.5 }
        UiPanel: { gap: 7 }
      children:
        - { templates: [Label], components: { UiText: { format: "{Hud.title}", color: "#ff4fa8" } } }
        - components: { UiNode: { width: 240, height: 16 }, UiBar: { from: Hud.boss, color: "#ff4fa8", label: Boss } }
    - Hints
    - name: Pause Button
      templates: [Button]
      components:
        UiNode: { anchor: TopLeft, margin: [26, 104], showIf: Hud.touch }
        UiButton: { action: pause }
        UiText: { text: Pause }
    - name: Dash Button
      templates: [Button]
      components:
        UiNode: { anchor: BottomRight, margin: [26, 70], width: 130, height: 130, showIf: Hud.touch }
        UiButton: { action: dash, hold: true }
        UiPanel: { padding: [0, 0], radius: 65, border: "#4df3ff" }
        UiText: { text: DASH }

- name: Wave Banner
  components:
    UiNode: { anchor: Top, margin: [0, 200], fadeIn: 0.3 } # below Pause, which a narrow screen brings close
    ModeScope: Playing
    Lifetime: { seconds: 2.2 }
    Sound: { asset: sounds/wave.wav }
  children:
    - { templates: [Label], components: { UiText: { format: "WAVE {Run.wave}", spacing: 6, color: "#4df3ff" } } }
    - { templates: [Heading], components: { UiText: { format: "{Hud.title}", size: 46, spacing: 1 } } }

- name: Paused Screen
  templates: [Menu]
  components:
    UiNode: { layer: 1 }
    UiPanel: { background: "#090a1fd8" }
  children:
    - { templates: [Heading], components: { UiText: { text: PAUSED } } }
    - { templates: [Main Button], components: { UiButton: { action: pause }, UiText: { text: RESUME } } }
    - { templates: [Button], components: { UiButton: { action: restart }, UiText: { text: Start again } } }
    - Sound Button

- name: Result
  abstract: true
  templates: [Menu]
  children:
    - Heading
    - { templates: [Label], components: { UiText: { format: "Wave {Run.wave} of {Hud.waves}" } } }
    - { name: Score, templates: [Heading], components: { UiText: { format: "{Run.score}", size: 60, spacing: 2 } } }
    - { name: Best, templates: [Label], components: { UiText: { format: "Best {Profile.best}" } } }
    - name: Record
      templates: [Label]
      components: { UiNode: { showIf: Run.isBest }, UiText: { text: A new best!, color: "#ffd84d" } }
    - name: Unsaved Record
      templates: [Label]
      components: { UiNode: { showIf: Run.isUnsaved }, UiText: { text: Your score could not be saved, color: "#ff4d5e" } }
    - { templates: [Main Button], components: { UiText: { text: PLAY AGAIN } } }

- name: Won Screen
  templates: [Result]
  components:
    Sound: { asset: sounds/win.wav }
  overrides:
    Heading: { components: { UiText: { text: VICTORY, shadow: "#a6f750" } } }

- name: Lost Screen
  templates: [Result]
  components:
    Sound: { asset: sounds/lose.wav }
  overrides:
    Heading: { components: { UiText: { text: GAME OVER, shadow: "#ff4d5e" } } }
