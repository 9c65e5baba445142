name: Controls
resources:
  InputMap:
    move: { left: [KeyA], right: [KeyD], up: [KeyW], down: [KeyS], sticks: [PadLeftStick, TouchLeft] }
    look:
      left: [ArrowLeft]
      right: [ArrowRight]
      up: [ArrowUp]
      down: [ArrowDown]
      sticks: [PadRightStick, TouchRight]
    drag: { buttons: [MouseLeft, MouseRight] }
    jump: { buttons: [Space, PadSouth] }
    start: { buttons: [Enter, PadStart] }
    pause: { buttons: [Escape, KeyP, PadStart] }
    mute: { buttons: [KeyM, PadSelect] }
    # Only menu buttons trigger these.
    newGame: {}
    replaceSave: {}
    loadSave: {}
    quit: {}
    restart: {}
    save: {}
    quality: {}
