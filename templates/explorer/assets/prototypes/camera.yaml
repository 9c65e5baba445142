# Each level has one as a child, and gives it the exposure and fog of its own mood. The quality adds the effects.
name: Camera
components:
  Camera3d: { projection: { Perspective: { fov: 55, far: 400 } } }
  VolumetricFog:
