# The code reads actions by name. This input map binds keys, buttons and sticks to them.
name: Controls
resources:
  InputMap:
    move:
      left: [KeyA, ArrowLeft, PadLeft]
      right: [KeyD, ArrowRight, PadRight]
      up: [KeyW, ArrowUp, PadUp]
      down: [KeyS, ArrowDown, PadDown]
      sticks: [PadLeftStick, TouchLeft]
