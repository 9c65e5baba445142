// A small synthesiser: notes that slide and fade, mixed into 16-bit mono WAV.
import { seeded } from './random.mjs';

export const RATE = 22050;
const random = seeded(3);

/** @satisfies {Record<string, (phase: number) => number>} */
const WAVES = {
  sine: (phase) => Math.sin(2 * Math.PI * phase),
  triangle: (phase) => 4 * Math.abs(phase - 0.5) - 1,
  square: (phase) => (phase < 0.5 ? 1 : -1),
  saw: (phase) => 2 * phase - 1,
  noise: () => 2 * random() - 1,
};

/**
 * @typedef {object} Note
 * @property {keyof typeof WAVES | ((phase: number) => number)} wave A built-in waveform, or a function.
 * @property {number} length In seconds.
 * @property {number} [at] When it starts, in seconds.
 * @property {number} [from] Its pitch, in hertz.
 * @property {number} [to] The pitch that it slides to.
 * @property {number} [gain]
 * @property {number} [attack] The attack time, in seconds.
 * @property {number} [cutoff] The low-pass cutoff, in hertz. It falls as the note fades.
 */

/**
 * The pitch this many semitones above the A below middle C.
 * @param {number} semitones
 */
export const hertz = (semitones) => 220 * 2 ** (semitones / 12);

/**
 * Notes that outlast `seconds` wrap round to the start, so a loop has no seam.
 * @param {Note[]} notes
 */
export function mix(notes, seconds = Math.max(...notes.map(({ at = 0, length }) => at + length))) {
  const samples = new Float64Array(Math.round(seconds * RATE));
  for (const { wave, length, at = 0, from = 220, to = from, gain = 0.5, attack = 0.003, cutoff = 6000 } of notes) {
    const shape = typeof wave === 'string' ? WAVES[wave] : wave;
    let [phase, once, twice] = [0, 0, 0];
    for (let i = 0; i < length * RATE; i++) {
      const age = i / RATE / length;
      phase = (phase + (from * (to / from) ** age) / RATE) % 1;
      const openness = 1 - Math.exp((-2 * Math.PI * cutoff * (1 - 0.8 * age)) / RATE);
      once += (shape(phase) - once) * openness;
      twice += (once - twice) * openness;
      const index = (Math.round(at * RATE) + i) % samples.length;
      samples[index] = (samples[index] ?? 0) + twice * gain * Math.min(1, i / RATE / attack) * (1 - age) ** 2;
    }
  }
  return samples;
}

/**
 * @param {Float64Array} mixed
 * @param {number} [stride] Keeps one sample in this many, which need not be whole, for a smaller file of a sound without treble.
 */
export function wav(mixed, stride = 1) {
  const rate = Math.round(RATE / stride);
  const samples = Float64Array.from({ length: Math.ceil(mixed.length / stride) }, (_, i) => {
    const before = Math.floor(i * stride);
    const [from = 0, to = 0] = [mixed[before], mixed[(before + 1) % mixed.length]];
    return from + (to - from) * (i * stride - before);
  });
  const file = Buffer.alloc(44 + 2 * samples.length);
  file.write('RIFF');
  file.writeUInt32LE(file.length - 8, 4);
  file.write('WAVEfmt ', 8);
  file.writeUInt32LE(16, 16);
  file.writeUInt16LE(1, 20); // uncompressed
  file.writeUInt16LE(1, 22); // one channel
  file.writeUInt32LE(rate, 24);
  file.writeUInt32LE(2 * rate, 28);
  file.writeUInt16LE(2, 32);
  file.writeUInt16LE(16, 34);
  file.write('data', 36);
  file.writeUInt32LE(2 * samples.length, 40);
  // Soft clipping keeps loud passages from distorting harshly.
  for (const [i, sample] of samples.entries()) file.writeInt16LE(Math.round(Math.tanh(sample) * 32000), 44 + 2 * i);
  return file;
}
