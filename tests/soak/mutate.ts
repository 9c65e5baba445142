// Seeded damage to real inputs. SOAK_SEED and SOAK_SCALE, in the environment, give other mutants and more of them.
import { SpawnwrightError } from 'spawnwright';
import { expect } from 'vitest';
import { type Dice, dice } from '../support/dice.ts';

const [SEED, SCALE] = [Number(process.env.SOAK_SEED ?? 1), Number(process.env.SOAK_SCALE ?? 1)];

const NUMBERS = [0, -0, 1, -1, 2, 3, 0.5, 255, 65536, 2 ** 31, 2 ** 32 - 1, 2 ** 53, 1e-320, 1e39, -1e308];
const WORDS = ['', ' ', '__proto__', 'constructor', 'toString', '..', '/', '#', '%', '\0', '\ud800', 'NaN', 'Infinity'];
const SHAPES = [null, true, [], {}, [null], [[]], [{}], { toString: 1 }, { $replace: null }, { $append: [1] }];
const SYNTAX = [
  ...'{}[](),:"\'\\#&*!|>-?\t\n',
  '---\n',
  '<<: ',
  '&a ',
  '*a',
  '!!binary ',
  '.nan',
  '.inf',
  '~',
  '1e999',
];

/** Flips, overwrites, drops or repeats some bytes, or cuts the end off. */
export function mutateBytes(original: Uint8Array, { below, pick }: Dice, keepLength = false): Buffer {
  let bytes = Buffer.from(original);
  for (let left = 1 + below(3); left > 0 && bytes.length >= 4; left--) {
    const at = below(bytes.length - 3);
    const end = at + 1 + below(32);
    const kind = below(keepLength ? 3 : 6);
    if (kind === 0) bytes[at] ^= 1 << below(8);
    else if (kind === 1) bytes.writeUInt32LE(pick(NUMBERS) >>> 0, at & ~3);
    else if (kind === 2) bytes.writeFloatLE(pick([Number.NaN, ...NUMBERS]), at & ~3);
    else if (kind === 3) bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(end)]);
    else if (kind === 4) bytes = Buffer.concat([bytes.subarray(0, end), bytes.subarray(at)]);
    else bytes = bytes.subarray(0, at);
  }
  return bytes;
}

/** Drops or replaces one word, number or mark, or puts another before it. */
export function mutateText(text: string, { below, pick }: Dice): string {
  const tokens = text.match(/[\w.]+|\s+|./gs) ?? [''];
  const at = below(tokens.length);
  const other = String(pick(pick([tokens, SYNTAX, WORDS, NUMBERS])));
  tokens[at] = pick(['', other, other, other + tokens[at]]);
  return tokens.join('');
}

/** Changes a value or a key or two, mostly to something alike or from nearby, which gets further than noise does. */
export function mutateData<T>(original: T, random: Dice): T {
  const { below, pick } = random;
  const copy = structuredClone(original);
  const slots: [holder: object, key: string][] = [];
  const visit = (holder: unknown) => {
    if (typeof holder !== 'object' || holder === null) return;
    for (const [key, value] of Object.entries(holder)) {
      slots.push([holder, key]);
      visit(value);
    }
  };
  visit(copy);
  const borrowed = (from = slots) => {
    const [holder, key] = pick(from);
    return structuredClone(holder[key] ?? null);
  };
  const alike = (value: unknown) => {
    if (typeof value === 'number') return pick([value + 1, -value, pick(NUMBERS), pick(NUMBERS)]);
    return typeof value === 'string' ? pick([mutateText(value, random), pick(WORDS)]) : structuredClone(pick(SHAPES));
  };
  for (let left = 1 + below(2); left > 0; left--) {
    const [holder, key] = pick(slots);
    const value = holder[key] ?? null;
    // Defined, since assigning to `__proto__` would make no key.
    const put = (at: string, item: unknown) =>
      Object.defineProperty(holder, at, { value: item, enumerable: true, writable: true, configurable: true });
    const kind = below(9);
    if (kind < 3) put(key, alike(value));
    else if (kind === 3) put(key, structuredClone(pick(pick([NUMBERS, WORDS, SHAPES]))));
    else if (kind === 4) put(key, borrowed());
    else if (kind < 7) put(key, borrowed(slots.filter(([, other]) => other === key)));
    else if (Array.isArray(holder))
      holder.splice(Number(key), 1, ...(kind === 7 ? [] : [value, structuredClone(value)]));
    else if (delete holder[key] && kind === 8) put(pick([pick(WORDS), pick(slots)[1]]), value);
  }
  return copy;
}

/** The text of some JSON, damaged in one of the three ways. */
export function mutateJson(text: string, random: Dice): string {
  const kind = random.below(6);
  if (kind === 0) return mutateBytes(Buffer.from(text), random).toString();
  return kind === 1 ? mutateText(text, random) : JSON.stringify(mutateData(JSON.parse(text), random));
}

/** How the JavaScript engine and WebAssembly word what nobody checked for. */
export const ACCIDENT =
  /Cannot (read|set|convert|destructure|use 'in')|is not (a function|iterable)|call stack size|Invalid (typed )?array length|allocation failed|outside the bounds|out of bounds|URI malformed|unreachable|recursive use of/;

/** Throws again what is not a refusal that somebody wrote. */
export function expectRefusal(error: unknown): asserts error is SpawnwrightError {
  if (!(error instanceof SpawnwrightError) || !error.code || ACCIDENT.test(error.message)) throw error;
}

/** Tries `count` mutants, each with dice of its own, and lists one for each kind of fault. Both outcomes must be common. */
export async function campaign(count: number, isAccepted: (random: Dice) => Promise<boolean>): Promise<void> {
  const faults = new Map<string, string>();
  const total = count * SCALE;
  let accepted = 0;
  for (let mutant = 0; mutant < total; mutant++) {
    const random = dice(Math.imul(mutant + 1, 0x9e3779b1) ^ Math.imul(SEED, 0x85ebca6b));
    try {
      if (await isAccepted(random)) accepted++;
    } catch (error) {
      let cause = error;
      while (cause.cause?.stack) cause = cause.cause;
      const where =
        cause.stack
          .match(/^ +at .*/gm)
          ?.slice(0, 4)
          .join('\n') ?? '';
      faults.set(where, `Mutant ${mutant} of seed ${SEED}: ${error.message.slice(0, 600)}\n${where}`);
    }
  }
  console.log(`${total} mutants, of which ${accepted} were accepted`);
  expect([...faults.values()].join('\n\n')).toBe('');
  expect(Math.min(accepted, total - accepted)).toBeGreaterThan(total / 20);
}
