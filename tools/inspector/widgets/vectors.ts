import type { Plain } from '../../../runtime/core/plain.ts';
import { el } from '../dom/elements.ts';
import { type Input, lettered, numberInput } from './inputs.ts';
import { inside, type ValueSite, type Widget, write } from './widget.ts';

type Degrees = readonly [pitch: number, yaw: number, roll: number];
type QuatTuple = readonly [x: number, y: number, z: number, w: number];

const AXES = ['x', 'y', 'z', 'w'];
const DEGREE = Math.PI / 180;

function axesWidget(inputs: readonly Input<Plain>[]): Widget {
  return {
    control: el('div', 'parts', {}, ...inputs.map((input, i) => lettered(AXES[i]!, input))),
    show(value) {
      for (const [i, input] of inputs.entries()) input.show((value as Plain[])[i]!);
    },
  };
}

/** Each axis is written separately, so the game can keep changing the others. */
export function vectorWidget(site: ValueSite, size: number): Widget {
  const axes = AXES.slice(0, size).map((axis) => inside(site, axis));
  return axesWidget(axes.map((axis) => numberInput(axis.path, {}, (value) => write(axis, value))));
}

/** Euler angles in the order of `{ degrees }` in files: roll about Z, then pitch about X, then yaw about Y. */
function degreesOf([x, y, z, w]: QuatTuple): Degrees {
  const sine = 2 * (w * x - y * z);
  // Gimbal lock: straight up or down, yaw and roll rotate about the same axis.
  const [pitch, yaw, roll] =
    Math.abs(sine) > 1 - 1e-10
      ? [(Math.sign(sine) * Math.PI) / 2, Math.atan2(2 * (w * y - x * z), 1 - 2 * (y * y + z * z)), 0]
      : [
          Math.asin(sine),
          Math.atan2(2 * (x * z + w * y), 1 - 2 * (x * x + y * y)),
          Math.atan2(2 * (x * y + w * z), 1 - 2 * (x * x + z * z)),
        ];
  const rounded = (radians: number): number => Number((radians / DEGREE).toFixed(4));
  return [rounded(pitch), rounded(yaw), rounded(roll)];
}

function quatOf(degrees: Degrees): QuatTuple {
  const halves = (of: (angle: number) => number) => degrees.map((angle) => of((angle * DEGREE) / 2)) as [...Degrees];
  const [[sx, sy, sz], [cx, cy, cz]] = [halves(Math.sin), halves(Math.cos)];
  return [
    sx * cy * cz + cx * sy * sz,
    cx * sy * cz - sx * cy * sz,
    cx * cy * sz - sx * sy * cz,
    cx * cy * cz + sx * sy * sz,
  ];
}

export function rotationWidget(site: ValueSite): Widget {
  let degrees: Degrees = [0, 0, 0];
  const axes = axesWidget(
    AXES.slice(0, 3).map((axis, i) =>
      numberInput(`${site.path}.${axis} in degrees`, { step: 1 }, (value) => {
        if (typeof value === 'string') return site.report(`"${value}" is not a number of degrees.`);
        degrees = degrees.with(i, value) as [...Degrees];
        write(site, quatOf(degrees));
      }),
    ),
  );
  return {
    control: axes.control,
    show(value) {
      // Many Euler angles give the same rotation. Keep the user's while they match, so that 100° does not become 80°.
      const alike = quatOf(degrees).reduce((sum, part, i) => sum + part * (value as QuatTuple)[i]!, 0);
      if (!(Math.abs(alike) > 1 - 1e-12)) degrees = degreesOf(value as QuatTuple);
      axes.show(degrees);
    },
  };
}
