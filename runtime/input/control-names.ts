// The names by which files refer to keys, buttons and sticks.
import { SpawnwrightError } from '../core/error.ts';
import { suggest } from '../core/suggest.ts';
import { t } from '../reflect/fields/t.ts';
import { builtIn } from '../reflect/registry/built-in.ts';
import { valueType } from '../reflect/registry/declare-type.ts';
import { BUTTONS } from './pointer.ts';

const prefixed = (prefix: string, ends: Iterable<string | number>): string[] =>
  Array.from(ends, (end) => `${prefix}${end}`);
const sided = (...names: string[]): string[] => names.flatMap((name) => [`${name}Left`, `${name}Right`]);

/** Values of `KeyboardEvent.code`. */
const KEYS = [
  ...prefixed('Key', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'),
  ...prefixed('Digit', '0123456789'),
  ...prefixed('Arrow', ['Up', 'Down', 'Left', 'Right']),
  ...['Space', 'Enter', 'Escape', 'Tab', 'Backspace', 'Delete', 'Insert', 'Home', 'End', 'PageUp', 'PageDown'],
  ...['Minus', 'Equal', 'Comma', 'Period', 'Slash', 'Backslash', 'IntlBackslash', 'Semicolon', 'Quote', 'Backquote'],
  ...['CapsLock', 'Pause', ...sided('Shift', 'Control', 'Alt', 'Meta', 'Bracket')],
  ...prefixed('Numpad', [...'0123456789', 'Add', 'Subtract', 'Multiply', 'Divide', 'Decimal', 'Enter']),
  ...prefixed('F', [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]),
];

const COMMON_KEYS = new Set(KEYS);

/** The other codes that a browser may report. Files cannot bind them, but code can query them. */
const RARE_KEY = new RegExp(
  `^(${[
    '(Audio|Browser|Intl|Launch|Media|Numpad|OS|Volume)[A-Z][A-Za-z]+\\d?|(F|Lang)\\d+',
    'NumLock|ScrollLock|PrintScreen|ContextMenu|Fn|FnLock|Help|Convert|NonConvert|KanaMode|Hiragana|Katakana',
    'Eject|Power|Sleep|WakeUp|Suspend|Resume|Abort|Hyper|Super|Turbo',
    'Again|Copy|Cut|Find|Open|Paste|Props|Select|Undo|Unidentified|',
  ].join('|')})$`,
);

/** Throws for an unknown key code, such as `w`, which would otherwise silently never be pressed. */
export function expectKey(code: string): void {
  if (COMMON_KEYS.has(code) || RARE_KEY.test(code)) return;
  const hint =
    suggest(String(code), KEYS) || ' Keys are named by their KeyboardEvent.code, as in KeyW, Digit1 or Space.';
  throw new SpawnwrightError('unknown-key-code', `There is no key "${code}".${hint}`);
}

/** The keys that activate a focused HTML button. */
export const ACTIVATION_KEYS = /^(Space|Enter|NumpadEnter)$/;

/** In the order of the standard gamepad mapping. Face buttons are named by position, since their labels vary. */
export const PAD_BUTTONS: readonly string[] = prefixed('Pad', [
  ...['South', 'East', 'West', 'North', 'LeftBumper', 'RightBumper', 'LeftTrigger', 'RightTrigger'],
  ...['Select', 'Start', 'LeftThumb', 'RightThumb', 'Up', 'Down', 'Left', 'Right'],
]);

const STICKS = ['PadLeftStick', 'PadRightStick', 'TouchLeft', 'TouchRight'] as const;

/** A gamepad stick, or the virtual joystick under a finger on the left or right half of the canvas. */
export type Stick = (typeof STICKS)[number];

export const InputButton = valueType(
  builtIn('InputButton'),
  t.enum([...KEYS, ...prefixed('Mouse', BUTTONS), ...PAD_BUTTONS, 'Touch']),
  {
    doc: 'A key, by its physical position; a mouse or gamepad button; or a touch on the canvas.',
  },
);

export const InputStick = valueType(builtIn('InputStick'), t.enum(STICKS), {
  doc: 'A gamepad stick, or the virtual joystick under a finger on one half of the canvas.',
});
