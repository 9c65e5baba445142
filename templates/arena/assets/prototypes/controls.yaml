name: Controls
resources:
  InputMap:
    move: { left: [KeyA], right: [KeyD], up: [KeyW], down: [KeyS], sticks: [PadLeftStick, TouchLeft] }
    aim:
      left: [ArrowLeft]
      right: [ArrowRight]
      up: [ArrowUp]
      down: [ArrowDown]
      sticks: [PadRightStick, TouchRight]
    fire: { buttons: [MouseLeft] }
    dash: { buttons: [Space, MouseRight, PadLeftTrigger, PadRightTrigger, PadLeftBumper, PadRightBumper] }
    start: { buttons: [Enter, KeyR, PadStart] }
    pause: { buttons: [Escape, KeyP, PadStart] }
    restart: { buttons: [KeyR] }
    mute: { buttons: [KeyM, PadSelect] }
