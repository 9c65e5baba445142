import { ContentGenerator, type InitialContent } from '../content-generator.ts';

const LEVEL: InitialContent = {
  kind: 'level',
  folder: 'levels',
  body2d: `resources:
  ClearColor: "#1d2b45"
children:
  - name: Camera
    components:
      Camera2d: { fit: [960, 600] }

  - name: Floor
    components:
      Transform: { translation: [0, 0, -10] } # a lower z lies behind
      Shape2d: { shape: { Rectangle: { size: [880, 520], cornerRadius: 24 } }, fill: "#2f4a73" }

  - name: Landmark
    components:
      Shape2d: { shape: { Circle: { radius: 32 } }, fill: "#ffc266" }
`,
  body3d: `children:
  - { name: Camera, templates: [stock/Camera] }
  - { name: Sun, templates: [stock/Sun] }
  - { name: Ground, templates: [stock/Ground] }

  - name: Landmark
    templates: [stock/Cube]
    components:
      Transform: { translation: [0, 0.5, 0] }
      StandardMaterial: { baseColor: "#ffc266" }
resources:
  ClearColor: "#9cc7ee"
  AmbientLight: { color: "#cfe0ff", brightness: 300 }
`,
};

/** Writes a level with a camera and something to see, in 2D or 3D as the game's renderer needs. */
export default class LevelGenerator extends ContentGenerator {
  #report = '';

  writing(): void {
    const { name, report } = this.writeContent(LEVEL);
    this.#report = `${report}\nTo play it, spawn it in place of another:\n\n  commands.spawn(${JSON.stringify(name)});\n`;
  }

  end(): void {
    this.say(this.#report);
  }
}
