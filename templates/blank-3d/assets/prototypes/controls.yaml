# The code asks for actions by name. This says what sets each one off.
name: Controls
resources:
  InputMap:
    move:
      left: [KeyA, ArrowLeft, PadLeft]
      right: [KeyD, ArrowRight, PadRight]
      up: [KeyW, ArrowUp, PadUp]
      down: [KeyS, ArrowDown, PadDown]
      sticks: [PadLeftStick, TouchLeft]
