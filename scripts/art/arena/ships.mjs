// The player, the enemies and the pick-ups. Friends are cool and round; each enemy has a hue and an outline of its own.
import { around, circle, eye, glowing, halo, line, mirrored, picture, plate, solid, star } from './svg.mjs';

/** @type {(hue: import('./svg.mjs').Hue, sign: string) => string} */
const pickup = (hue, sign) =>
  picture(
    84,
    84,
    halo(42, hue),
    solid(circle(18), 'night'),
    glowing(line(circle(18), 'white', 2), line(circle(24), hue, 3, 'pathLength="40" stroke-dasharray="7 3"'), sign),
  );

/** @param {import('./svg.mjs').Hue} hue */
const pods = (hue) => picture(88, 96, glowing(mirrored(plate('M-10 24 8 24 20 28 8 32-10 32Z', hue, 1.8))));

export const ships = {
  player: picture(
    96,
    88,
    glowing(
      mirrored(plate('M10 7-6 23-22 25-15 14-17 6Z', 'cyan') + line('M-6 21H12', 'cyan', 3)),
      solid('M30 0 6 9-16 8-20 0-16-8 6-9Z', 'white'),
    ),
    solid('M30 0 6 9-16 8-20 0Z', 'cyan', 0.45),
    solid('M17 0 4 4.5-5 3.5-5-3.5 4-4.5Z', 'ink'),
    solid('M13 0 4-2.8-2-2-2 0Z', 'cyan'),
  ),
  chaser: picture(
    80,
    80,
    glowing(
      mirrored(plate('M-12 9-2 20 14 18 25 7 11 11 3 7Z', 'pink') + line('M-12 7-22 13', 'pink', 2.5)),
      plate('M13 0 3 11-12 9-19 0-12-9 3-11Z', 'pink'),
    ),
    eye(4.5, 'pink', 1),
  ),
  dart: picture(
    80,
    64,
    glowing(plate('M25 0-19 15-9 0-19-15Z', 'orange'), line('M-9 0H22', 'gold', 1.5)),
    eye(3.2, 'gold', 1),
  ),
  splitter: picture(
    100,
    100,
    glowing(plate(star(12, 24, 17), 'lime'), around(3, plate(circle(14, 16), 'lime'))),
    around(3, eye(4.5, 'lime', 17)),
  ),
  mite: picture(60, 60, glowing(plate(star(12, 15, 9), 'lime', 1.8)), eye(3.5, 'lime')),
  shooter: picture(
    96,
    88,
    glowing(
      mirrored(plate('M-20 6Q-16 28 16 22L2 16-4 6Z', 'violet')),
      plate('M4-4H28V4H4Z', 'violet'),
      plate(star(4, 17, 13), 'violet'),
    ),
    eye(5, 'violet'),
  ),
  tank: picture(
    128,
    128,
    glowing(
      mirrored(plate('M-34 20H26L36 27 26 38H-28Z', 'red') + line('M-22 24V34M-10 24V34M2 24V34M14 24V34', 'red')),
      plate('M42 0 28 22H-22L-34 11V-11L-22-22H28Z', 'red', 3),
    ),
    plate(star(6, 16), 'orange'),
    line('M22-13 30 0 22 13', 'white', 3),
    eye(6.5, 'orange'),
  ),
  boss: picture(
    320,
    320,
    halo(160, 'pink'),
    glowing(
      around(4, plate('M60-13H128V13H60Z', 'violet') + line('M84 0H116', 'pink', 4)),
      `<g transform="rotate(45)">${around(4, plate('M52-34 96-22 132 0 96 22 52 34Z', 'pink', 3) + line('M86-10 106 0 86 10', 'white', 3))}</g>`,
      plate(star(8, 78), 'pink', 4),
    ),
    solid(star(8, 62), 'night', 0.85),
    around(8, line('M62 0H78', 'pink', 3)),
    glowing(line(circle(52), 'violet', 7, 'pathLength="48" stroke-dasharray="3 1"'), plate(star(16, 40, 30), 'red')),
    eye(19, 'gold'),
  ),
  turret: picture(
    112,
    88,
    glowing(mirrored(plate('M8 4H40V12H8Z', 'gold', 1.8)), plate(star(6, 27), 'gold', 3)),
    solid(circle(14), 'night', 0.8),
    eye(7, 'orange'),
  ),
  'scatter-pods': pods('gold'),
  'pulse-pods': pods('blue'),
  'nova-pods': pods('white'),
  'repair-pickup': pickup('lime', line('M-10 0H10M0-10V10', 'lime', 6.5)),
  'scatter-pickup': pickup('gold', line('M0 10V-12M-3 10-10-7M3 10 10-7', 'gold', 3.2)),
  'pulse-pickup': pickup('blue', solid('M4-14-8 3H-1L-4 14 8-3H1Z', 'cyan')),
  'nova-pickup': pickup('cyan', solid(star(16, 14, 5.5), 'white')),
};
