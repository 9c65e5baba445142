// Draws the sprites and synthesises the sounds of the arena template. Every run writes the same bytes.
import { mkdirSync, writeFileSync } from 'node:fs';
import { effects } from './arena/effects.mjs';
import { music } from './arena/music.mjs';
import { scenery } from './arena/scenery.mjs';
import { ships } from './arena/ships.mjs';
import { sounds } from './arena/sounds.mjs';
import { wav } from './shared/synth.mjs';

const assets = new URL('../../templates/arena/assets/', import.meta.url);
for (const folder of ['sprites', 'sounds']) mkdirSync(new URL(folder, assets), { recursive: true });

for (const [name, svg] of Object.entries({ ...ships, ...effects, ...scenery }))
  writeFileSync(new URL(`sprites/${name}.svg`, assets), svg);
for (const [name, samples] of Object.entries({ ...sounds, music }))
  writeFileSync(new URL(`sounds/${name}.wav`, assets), wav(samples));
