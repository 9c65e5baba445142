# Empties in the levels spawn these. Dynamic puts them in saved games.
- name: Actor
  abstract: true
  components:
    Dynamic:
    CharacterController: { stepHeight: 0.35 }
    # Actors pass through each other, and the camera passes through them. Everything else is in the layer Default.
    CollisionLayers: { layer: Actors, hits: [Default] }
    AnimationPlayer: { clip: Idle, fade: 0.15 }

- name: Player
  templates: [Actor, blueprints/Hero.glb]
  components:
    Player: { speed: 6, grace: 1.5, onHurt: Wound }
    Walker: { acceleration: 50, airAcceleration: 22, turnSpeed: 800 }
    Jumper: { height: 1.4, coyoteTime: 0.12, buffer: 0.15, releaseGravity: 2.5, fallGravity: 1.5, onJump: Leap }
    Collider: { Capsule: [[0, 0.37, 0], [0, 1.37, 0], 0.35] }
    Footsteps: Step
    Visibility: Inherited

- name: Guardian
  templates: [Actor, blueprints/Golem.glb]
  components:
    Guardian:
      walkSpeed: 1.6
      chaseSpeed: 4.2
      sight: 10
      fieldOfView: 150
      eyeHeight: 2.4
      patience: 2
      territory: 16
      reach: 1.4
      aimHeight: 1
      closeEnough: 0.7
      maxDrop: 1.2
      knockback: [10, 9]
      onAlert: Alert
    Walker: { acceleration: 10, airAcceleration: 10, turnSpeed: 200 }
    Collider: { Capsule: [[0, 0.72, 0], [0, 2.1, 0], 0.7] }
    AnimationPlayer: { fade: 0.3 }
    Footsteps: Stomp
