// The platform, and the sky that it floats in.
import { seeded } from '../shared/random.mjs';
import { around, circle, halo, line, PALETTE, picture, round, solid, star, times } from './svg.mjs';

const [TILE, RADIUS] = [1024, 560];
const random = seeded(11);

/** @type {(spread: number) => number} */
const within = (spread) => round((random() - 0.5) * spread);

/** @type {import('./svg.mjs').Hue[]} */
const CLOUDS = ['blue', 'violet', 'pink', 'blue', 'steel', 'violet', 'steel'];

/** Each cloud is drawn in the neighbouring tiles too, so that the edges meet. */
const clouds = times(14, (i) => {
  const [radius, x, y] = [Math.round(240 + random() * 260), within(TILE), within(TILE)];
  const hue = CLOUDS[i % CLOUDS.length] ?? 'blue';
  return times(9, (tile) => halo(radius, hue, x + ((tile % 3) - 1) * TILE, y + (Math.floor(tile / 3) - 1) * TILE));
});

const stars = times(260, (i) => {
  const [x, y] = [within(TILE - 30), within(TILE - 30)];
  if (i % 26 > 0) return solid(circle(round(0.6 + random()), x, y), i % 5 ? 'white' : 'cyan', 0.25 + random() * 0.6);
  return `<g transform="translate(${x} ${y})">${halo(12, 'violet')}${solid(star(8, 8, 1.4), 'white')}</g>`;
});

const SIDE = 38;
const plates = times(23 * 23, (i) => {
  const [column, row] = [(i % 23) - 11, Math.floor(i / 23) - 11];
  const [x, y] = [column * SIDE * 1.5, (row + (column & 1) / 2) * SIDE * Math.sqrt(3)];
  const distance = Math.hypot(x, y) / RADIUS;
  if (distance > 1.07) return '';
  const light = 0.05 + 0.14 * distance ** 4 + random() ** 4 * 0.13;
  return `<use href="#plate" x="${round(x)}" y="${round(y)}" opacity="${round(light)}"/>`;
}).replace(/\n+/g, '\n');

export const scenery = {
  sky: picture(TILE, TILE, solid(star(4, TILE), 'night'), `<g opacity=".42">${clouds}</g>`, stars),
  floor: picture(
    1280,
    1280,
    `<defs><path id="plate" d="${star(6, SIDE - 2)}" fill="${PALETTE.blue}" fill-opacity=".7" stroke="${PALETTE.blue}" stroke-width="1.5"/>`,
    `<clipPath id="disc"><path d="${circle(RADIUS)}"/></clipPath><filter id="haze"><feGaussianBlur stdDeviation="16"/></filter></defs>`,
    line(circle(RADIUS + 26), 'blue', 26, 'filter="url(#haze)"'),
    solid(circle(RADIUS + 32), 'ink'),
    solid(circle(RADIUS), 'night'),
    `<g opacity=".22">${halo(RADIUS, 'blue')}</g>`,
    `<g clip-path="url(#disc)">${plates}</g>`,
    '<g opacity=".3">',
    line(circle(104), 'cyan', 2),
    line(circle(118), 'blue', 9, 'pathLength="36" stroke-dasharray="5 1"'),
    line(circle(340), 'blue', 2),
    around(6, line('M326 0H354M420-14 406 0 420 14M438-14 424 0 438 14', 'blue', 4)),
    '</g>',
    line(circle(RADIUS), 'cyan', 12, 'filter="url(#haze)"'),
    line(circle(RADIUS + 17), 'steel', 12, 'pathLength="480" stroke-dasharray="1 1"'),
    line(circle(RADIUS + 32), 'blue', 2),
    line(circle(RADIUS), 'cyan', 4),
    around(
      12,
      solid(`M${RADIUS + 4}-40l34 10v60l-34 10Z`, 'night') +
        line(`M${RADIUS + 4}-40l34 10v60l-34 10Z`, 'blue') +
        halo(34, 'violet', RADIUS + 20) +
        line(`M${RADIUS + 20}-18v36`, 'white', 4),
    ),
  ),
};
