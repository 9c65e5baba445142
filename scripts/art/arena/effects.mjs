// Shots, sparks and explosions. The white ones are tinted by the game.
import { seeded } from '../shared/random.mjs';
import { around, circle, eye, glowing, halo, line, picture, round, solid, star, times } from './svg.mjs';

/** @param {import('./svg.mjs').Hue} hue */
const bolt = (hue) =>
  picture(
    88,
    32,
    halo(16, hue, 10),
    `<path d="M-42 0 10-5.5Q22 0 10 5.5Z" fill="url(#${hue}-tail)"/>`,
    solid('M-14 0 10-2.6Q18 0 10 2.6Z', 'white'),
  );

const [COLUMNS, ROWS, CELL] = [4, 3, 160];

/**
 * One frame of an explosion: a fireball that breaks up inside a widening ring.
 * @param {number} frame
 */
function blast(frame) {
  const age = (frame + 1) / (COLUMNS * ROWS + 1);
  const [reach, left] = [1 - (1 - age) ** 2.5, 1 - age];
  const random = seeded(7);
  const embers = times(9, (i) => {
    const [angle, distance] = [i * 0.7 + random() * 0.4, reach * (24 + random() * 30)];
    const radius = round((14 + random() * 14) * left);
    return halo(radius, i % 2 ? 'orange' : 'gold', distance * Math.cos(angle), distance * Math.sin(angle));
  });
  const x = ((frame % COLUMNS) - (COLUMNS - 1) / 2) * CELL;
  const y = (Math.floor(frame / COLUMNS) - (ROWS - 1) / 2) * CELL;
  return `<g transform="translate(${x} ${y})" opacity="${round(Math.min(1, left * 1.8))}">
${halo(round(40 + 38 * reach), 'pink')}${halo(round(70 * left), 'orange')}${embers}
${line(circle(round(72 * reach)), 'orange', 9 * left, 'opacity=".45"')}${line(circle(round(72 * reach)), 'gold', 3 * left)}
${solid(star(16, 66 * left ** 2, 15 * left ** 2, 36 * left ** 2, 15 * left ** 2), 'white')}</g>`;
}

export const effects = {
  'bolt-cyan': bolt('cyan'),
  'bolt-gold': bolt('gold'),
  'bolt-blue': bolt('blue'),
  shell: picture(64, 64, eye(11, 'cyan'), line(circle(16), 'white', 1.5)),
  orb: picture(52, 52, halo(26, 'red'), solid(circle(11), 'night', 0.7), eye(8.5, 'red')),
  spark: picture(32, 8, '<path d="M-16 0 10-2.6 16 0 10 2.6Z" fill="url(#white-tail)"/>'),
  glow: picture(96, 96, halo(48, 'white'), halo(26, 'white')),
  ring: picture(128, 128, glowing(line(circle(50), 'white', 3))),
  flame: picture(
    96,
    40,
    halo(20, 'blue'),
    '<path d="M-46 0Q-10-11 2-6V6Q-10 11-46 0Z" fill="url(#cyan-tail)"/>',
    '<path d="M-24 0 2-3.5V3.5Z" fill="url(#white-tail)"/>',
  ),
  warning: picture(
    96,
    96,
    solid(circle(30), 'red', 0.16),
    glowing(
      line(circle(30), 'red', 2.5, 'pathLength="24" stroke-dasharray="4 2"'),
      around(3, solid('M12 0 23-6V6Z', 'red')),
    ),
  ),
  explosion: picture(COLUMNS * CELL, ROWS * CELL, times(COLUMNS * ROWS, blast)),
};
