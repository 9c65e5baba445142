import { stringify } from 'yaml';
import { ContentGenerator, type InitialContent } from '../content-generator.ts';

const PROTOTYPE: InitialContent = {
  kind: 'prototype',
  folder: 'prototypes',
  body2d: `components:
  Shape2d: { shape: { Circle: { radius: 24 } }, fill: "#ffc266" }
`,
  body3d: `children:
  - name: Body
    components:
      Transform: { translation: [0, 0.5, 0] }
      Mesh3d: { Cuboid: { size: [1, 1, 1] } }
      StandardMaterial: { baseColor: "#ffc266" }
`,
};

/** Writes a prototype that the game's renderer can draw. */
export default class PrototypeGenerator extends ContentGenerator {
  #report = '';

  writing(): void {
    const { name, report } = this.writeContent(PROTOTYPE);
    const child = stringify([name], { lineWidth: 0 });
    this.#report = `${report}\nTo put it in a level, add it to the level's children:\n\n  ${child}`;
  }

  end(): void {
    this.say(this.#report);
  }
}
