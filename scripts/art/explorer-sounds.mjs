// Synthesises the sounds of the explorer template, all in D. Every run writes the same bytes.
import { mkdirSync, writeFileSync } from 'node:fs';
import { seeded } from './shared/random.mjs';
import { hertz, mix, RATE, wav } from './shared/synth.mjs';

/** @typedef {import('./shared/synth.mjs').Note} Note */

const random = seeded(11);
// This script has its own noise generator, so that the bytes do not depend on what other scripts have mixed before.
const noise = () => 2 * random() - 1;

/** @type {(semitones: number, at: number, length: number, gain: number) => Note[]} */
const bell = (semitones, at, length, gain) => [
  { wave: 'sine', at, from: hertz(semitones), length, gain },
  { wave: 'sine', at, from: 2.76 * hertz(semitones), length: length / 3, gain: gain / 4 },
];

/** @type {(semitones: number[], step: number, length: number) => Note[]} */
const chime = (semitones, step, length) => semitones.flatMap((note, i) => bell(note, i * step, length, 0.28));

/** @type {(semitones: number[], at: number, length: number, gain: number) => Note[]} */
const pad = (semitones, at, length, gain) =>
  semitones.map((note) => ({ wave: 'triangle', at, from: hertz(note), length, attack: length / 3, gain, cutoff: 900 }));

/** @type {(starts: number[], cutoff: number, gain: number) => Note[]} */
const gusts = (starts, cutoff, gain) =>
  starts.map((at) => ({ wave: noise, at, length: 6, attack: 2.5, gain, cutoff: cutoff * (0.7 + 0.6 * random()) }));

/** @type {(at: number, count: number) => Note[]} */
const bird = (at, count) =>
  Array.from({ length: count }, (_, i) => ({
    wave: 'sine',
    at: at + i * 0.13,
    from: 2300 + 400 * random(),
    to: 3300,
    length: 0.1,
    attack: 0.02,
    gain: 0.05,
  }));

/** @type {Record<string, Note[]>} */
const bright = {
  step: [
    { wave: noise, length: 0.09, gain: 0.7, cutoff: 1700 },
    { wave: 'sine', length: 0.07, from: 150, to: 70, gain: 0.4 },
  ],
  jump: [
    { wave: noise, length: 0.2, attack: 0.04, gain: 0.4, cutoff: 1800 },
    { wave: 'sine', length: 0.16, from: 200, to: 420, gain: 0.25 },
  ],
  relic: chime([17, 21, 24, 29], 0.06, 0.7),
};

/** @type {Record<string, Note[]>} */
const dull = {
  stomp: [
    { wave: 'sine', length: 0.35, from: 85, to: 35, gain: 1.1 },
    { wave: noise, length: 0.25, gain: 1.2, cutoff: 500 },
  ],
  alert: [55, 58, 83].map((from) => ({ wave: 'saw', length: 0.9, from, to: from * 1.5, attack: 0.15, cutoff: 900 })),
  hurt: [
    { wave: 'triangle', length: 0.4, from: 330, to: 70, gain: 0.8 },
    { wave: noise, length: 0.2, gain: 1.1, cutoff: 1500 },
  ],
  open: [...pad([-7, 0, 5, 9], 0, 2, 0.3), ...chime([5, 9, 12, 17], 0.2, 1.2)],
  win: [...pad([-7, 0, 9], 0, 2.4, 0.25), ...chime([5, 9, 12, 17, 12, 17, 21], 0.16, 1.3)],
  lose: [...pad([-19, -12], 0, 1.8, 0.4), ...chime([12, 8, 7, 5], 0.24, 1)],
};

const loops = {
  wind: mix(
    [...gusts([0, 2, 4.5, 6.5], 500, 0.9), ...pad([-7, 0, 9], 0, 9, 0.06), ...bird(1.5, 3), ...bird(6.2, 2)],
    9,
  ),
  drone: mix(
    [
      ...gusts([0, 2.7, 5.4], 180, 0.9),
      ...pad([-19, -12, -4], 0, 8, 0.22),
      ...pad([-19, -9, -2], 4, 8, 0.22),
      ...bell(17, 1.3, 2.5, 0.05),
      ...bell(12, 5.6, 2.5, 0.05),
    ],
    8,
  ),
  hum: mix([...pad([-7, 0, 12], 0, 2, 0.3), ...pad([-7, 5, 9], 0.75, 2, 0.3)], 1.5),
};

const folder = new URL('../../templates/explorer/assets/sounds/', import.meta.url);
mkdirSync(folder, { recursive: true });
/** @type {(name: string, file: Buffer) => void} */
const write = (name, file) => writeFileSync(new URL(`${name}.wav`, folder), file);
for (const [name, notes] of Object.entries(bright)) write(name, wav(mix(notes)));
for (const [name, notes] of Object.entries(dull)) write(name, wav(mix(notes), 2));
// 8,000 samples a second is the least that Web Audio promises to play.
for (const [name, samples] of Object.entries(loops)) write(name, wav(samples, RATE / 8000));
