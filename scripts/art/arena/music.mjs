// Eight bars in A minor: drums, a bass, a pad and an echoing arpeggio.
import { hertz, mix } from '../shared/synth.mjs';

const SIXTEENTH = 60 / 126 / 4;
const [A_MINOR, F, C, G, E_MINOR] = [
  [0, 3, 7, 12],
  [-4, 0, 3, 8],
  [3, 7, 10, 15],
  [-2, 2, 5, 10],
  [-5, -2, 2, 7],
];
const BARS = [A_MINOR, A_MINOR, F, G, A_MINOR, C, F, E_MINOR];
const ARPEGGIO = [0, 2, 3, 2, 1, 2, 3, 1];

/** @type {import('../shared/synth.mjs').Note[]} */
const notes = [];
for (const [bar, chord] of BARS.entries()) {
  const [root = 0] = chord;
  for (const note of chord)
    notes.push({
      wave: 'saw',
      at: bar * 16 * SIXTEENTH,
      from: hertz(note),
      length: 3,
      attack: 0.5,
      gain: 0.07,
      cutoff: 1100,
    });
  for (let step = 0; step < 16; step++) {
    const at = (bar * 16 + step) * SIXTEENTH;
    if (step % 4 === 0) notes.push({ wave: 'sine', at, from: 150, to: 35, length: 0.18, gain: 0.7 });
    else
      notes.push({
        wave: 'saw',
        at,
        from: hertz(root - (step % 4 === 2 ? 12 : 24)),
        length: 0.17,
        gain: 0.35,
        cutoff: 900,
      });
    if (step % 8 === 4) notes.push({ wave: 'noise', at, length: 0.16, gain: 0.35, cutoff: 4000 });
    if (step % 2 === 0) notes.push({ wave: 'noise', at, length: 0.035, gain: step % 4 ? 0.16 : 0.07, cutoff: 10000 });
    // The second half doubles the arpeggio's pace.
    if (bar < 4 && step % 2 === 1) continue;
    const from = hertz(12 + (chord[ARPEGGIO[(bar < 4 ? step / 2 : step) % 8] ?? 0] ?? 0));
    for (const echo of [0, 1, 2])
      notes.push({ wave: 'triangle', at: at + echo * 3 * SIXTEENTH, from, length: 0.2, gain: 0.17 * 0.4 ** echo });
  }
}

export const music = mix(notes, BARS.length * 16 * SIXTEENTH);
