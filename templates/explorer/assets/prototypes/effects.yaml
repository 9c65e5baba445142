- name: Effect
  abstract: true
  components:
    Transform:
    Lifetime: 1.5
    Unsaved: # it despawns itself, even if the level changes

- name: Mote
  components:
    Mesh3d: { Sphere: { radius: 0.03 } }
    StandardMaterial: { baseColor: black, emissive: "#ffd98a", emissiveIntensity: 6 }
    NotShadowCaster:

- name: Spark
  templates: [Mote]
  components:
    Transform: { scale: 3.5 }
    Spark: { speed: 5, lift: 0.8, fade: 0.4 }

- name: Sparkle
  templates: [Effect]
  components:
    Burst: { spark: Spark, count: 36 }
    Sound: { asset: sounds/relic.wav }

- name: Wound
  templates: [Effect]
  components:
    Sound: { asset: sounds/hurt.wav }
    Lifetime: 0.25
    UiNode: { anchor: Fill }
    UiPanel: { background: "#d0201050" }

- name: Leap
  templates: [Effect]
  components:
    Sound: { asset: sounds/jump.wav, volume: 0.6, variation: 0.08 }

- name: Step
  templates: [Effect]
  components:
    Sound: { asset: sounds/step.wav, volume: 0.4, variation: 0.2 }

- name: Stomp
  templates: [Effect]
  components:
    Sound: { asset: sounds/stomp.wav, range: 28, variation: 0.1 }

- name: Alert
  templates: [Effect]
  components:
    Sound: { asset: sounds/alert.wav, range: 45 }
