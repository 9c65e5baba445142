// The palette, and the few strokes that every sprite is made of. The origin is in the middle, and ships face right.

export const PALETTE = {
  night: '#090a1f',
  ink: '#12143a',
  steel: '#39428c',
  blue: '#4a6bff',
  cyan: '#4df3ff',
  lime: '#a6f750',
  gold: '#ffd84d',
  orange: '#ff9640',
  red: '#ff4d5e',
  pink: '#ff4fa8',
  violet: '#b57bff',
  white: '#ffffff',
};

/** @typedef {keyof typeof PALETTE} Hue */

/** @param {number} value */
export const round = (value) => Number(value.toFixed(2));

/** @type {(count: number, draw: (index: number) => string) => string} */
export const times = (count, draw) => Array.from({ length: count }, (_, index) => draw(index)).join('\n');

/** @type {(count: number, shape: string) => string} */
export const around = (count, shape) =>
  times(count, (index) => `<g transform="rotate(${round((360 * index) / count)})">${shape}</g>`);

/** @param {string} half */
export const mirrored = (half) => `${half}<g transform="scale(1 -1)">${half}</g>`;

/**
 * A polygon with evenly spaced corners that cycle through these radii.
 * @type {(corners: number, ...radii: number[]) => string}
 */
export function star(corners, ...radii) {
  const points = Array.from({ length: corners }, (_, index) => {
    const [angle, radius = 0] = [(2 * Math.PI * index) / corners, radii[index % radii.length]];
    return `${round(radius * Math.cos(angle))} ${round(radius * Math.sin(angle))}`;
  });
  return `M${points.join(' ')}Z`;
}

/** @param {number} radius */
export function circle(radius, x = 0, y = 0) {
  const r = round(radius);
  return `M${round(x - r)} ${round(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;
}

/** @type {(path: string, hue: Hue, opacity?: number) => string} */
export const solid = (path, hue, opacity = 1) =>
  `<path d="${path}" fill="${PALETTE[hue]}" opacity="${round(opacity)}"/>`;

/** @type {(path: string, hue: Hue, width?: number, more?: string) => string} */
export const line = (path, hue, width = 2, more = '') =>
  `<path d="${path}" fill="none" stroke="${PALETTE[hue]}" stroke-width="${round(width)}" ${more}/>`;

/**
 * A dark plate with a bright edge.
 * @type {(path: string, hue: Hue, width?: number) => string}
 */
export const plate = (path, hue, width = 2.2) =>
  `${solid(path, 'night')}<path d="${path}" fill="url(#${hue}-plate)" stroke="${PALETTE[hue]}" stroke-width="${width}"/>`;

/** @type {(radius: number, hue: Hue, x?: number, y?: number) => string} */
export const halo = (radius, hue, x = 0, y = 0) => `<path d="${circle(radius, x, y)}" fill="url(#${hue}-halo)"/>`;

/** @type {(radius: number, hue: Hue, x?: number, y?: number) => string} */
export const eye = (radius, hue, x = 0, y = 0) =>
  halo(radius * 2.6, hue, x, y) + solid(circle(radius, x, y), hue) + solid(circle(round(radius * 0.62), x, y), 'white');

/** @param {...string} shapes */
export const glowing = (...shapes) => `<g filter="url(#glow)">\n${shapes.join('\n')}\n</g>`;

/** @type {(colour: string, opacities: number[]) => string} */
const stops = (colour, opacities) =>
  opacities
    .map(
      (opacity, i) =>
        `<stop offset="${round(i / (opacities.length - 1))}" stop-color="${colour}" stop-opacity="${opacity}"/>`,
    )
    .join('');

const DEFINITIONS = [
  '<filter id="glow" x="-100%" y="-100%" width="300%" height="300%" color-interpolation-filters="sRGB"><feGaussianBlur stdDeviation="4.5"/><feComponentTransfer><feFuncA type="linear" slope="1.2"/></feComponentTransfer><feColorMatrix type="saturate" values="1.5"/><feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge></filter>',
  ...Object.entries(PALETTE).flatMap(([hue, colour]) => [
    `<linearGradient id="${hue}-plate">${stops(colour, [0.15, 0.35, 0.85])}</linearGradient>`,
    `<linearGradient id="${hue}-tail">${stops(colour, [0, 0.5, 1])}</linearGradient>`,
    `<radialGradient id="${hue}-halo">${stops(colour, [0.95, 0.5, 0.2, 0.06, 0])}</radialGradient>`,
  ]),
];

/**
 * A whole file, with the definitions that its shapes use.
 * @type {(width: number, height: number, ...shapes: string[]) => string}
 */
export function picture(width, height, ...shapes) {
  const body = shapes.join('\n');
  const used = DEFINITIONS.filter((definition) => body.includes(`url(#${definition.split('"')[1]})`));
  const box = [-width / 2, -height / 2, width, height].join(' ');
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${box}" stroke-linejoin="round">
<defs>${used.join('\n')}</defs>
${body}
</svg>
`;
}
