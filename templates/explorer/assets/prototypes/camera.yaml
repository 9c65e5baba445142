# Each level has one as a child, and gives it the exposure and fog of its own mood. The quality adds the effects.
name: Camera
components:
  Dynamic: # so that a saved game keeps where it looks
  Camera3d: { projection: { Perspective: { fov: 55, far: 400 } } }
  VolumetricFog:
  Orbit:
    distance: 6
    height: 1.45
    pitch: -12
    pitchRange: [-65, 25]
    turnSpeed: [160, 90]
    dragSpeed: 0.25
    lag: 0.09
    clearance: 0.25
    recovery: 0.35
    tooClose: 0.7
