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

/** The other codes that a browser may give, which files cannot bind but code may ask for. */
const RARE_KEY = new RegExp(
  `^(${[
    '(Audio|Browser|Intl|Launch|Media|Numpad|OS|Volume)[A-Z][A-Za-z]+\\d?|(F|Lang)\\d+',
    'NumLock|ScrollLock|PrintScreen|ContextMenu|Fn|FnLock|Help|Convert|NonConvert|KanaMode|Hiragana|Katakana',
    'Eject|Power|Sleep|WakeUp|Suspend|Resume|Abort|Hyper|Super|Turbo',
    'Again|Copy|Cut|Find|Open|Paste|Props|Select|Undo|Unidentified|',
  ].join('|')})$`,
);

/** Fails on what no key is called, such as `w`, since asking for it would only ever give false. */
export function expectKey(code: string): void {
  if (COMMON_KEYS.has(code) || RARE_KEY.test(code)) return;
  const hint = suggest(String(code), KEYS) || ' Keys go by their KeyboardEvent.code, as in KeyW, Digit1 or Space.';
  throw new SpawnwrightError('unknown-key-code', `There is no key "${code}".${hint}`);
}

/** The keys that press a button of the page which has the focus. */
export const ACTIVATION_KEYS = /^(Space|Enter|NumpadEnter)$/;

/** In the order of the standard mapping. The four on the right are named by their places, since their labels differ. */
export const PAD_BUTTONS: readonly string[] = prefixed('Pad', [
  ...['South', 'East', 'West', 'North', 'LeftBumper', 'RightBumper', 'LeftTrigger', 'RightTrigger'],
  ...['Select', 'Start', 'LeftThumb', 'RightThumb', 'Up', 'Down', 'Left', 'Right'],
]);

const STICKS = ['PadLeftStick', 'PadRightStick', 'TouchLeft', 'TouchRight'] as const;

/** A stick of a gamepad, or the one that appears under a finger on the left or right half of the canvas. */
export type Stick = (typeof STICKS)[number];

export const InputButton = valueType(
  builtIn('InputButton'),
  t.enum([...KEYS, ...prefixed('Mouse', BUTTONS), ...PAD_BUTTONS, 'Touch']),
  {
    doc: 'A key, by its place on the keyboard; a button of the mouse or a gamepad; or a finger on the canvas.',
  },
);

export const InputStick = valueType(builtIn('InputStick'), t.enum(STICKS), {
  doc: 'A stick of a gamepad, or the one that appears under a finger on one half of the canvas.',
});
