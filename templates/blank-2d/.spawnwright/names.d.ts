// Written by `spawnwright schema` and the dev server. Do not edit.
import 'spawnwright';

declare module 'spawnwright' {
  interface PrototypeNames {
    "Controls": true;
    "Flowering Lily": true;
    "Lily": true;
    "Player": true;
    "Pond": true;
    "stock/Camera": true;
    "stock/Camera2d": true;
    "stock/Capsule": true;
    "stock/Circle": true;
    "stock/Cone": true;
    "stock/Cube": true;
    "stock/Cylinder": true;
    "stock/Daylight": true;
    "stock/FogCamera": true;
    "stock/Ground": true;
    "stock/GroundFog": true;
    "stock/Haze": true;
    "stock/IsometricCamera": true;
    "stock/Lamp": true;
    "stock/Moon": true;
    "stock/Night": true;
    "stock/Sphere": true;
    "stock/Spotlight": true;
    "stock/Square": true;
    "stock/Sun": true;
    "stock/TopCamera": true;
    "stock/Torus": true;
    "stock/Triangle": true;
  }
  interface FieldAccessors<V, I> {
    "range": { get "range"(): V; set "range"(input: V | I) };
  }
}
