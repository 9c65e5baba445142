import type { BuiltInValues, Fault, Faults, Unused, ValueRules } from './rule.ts';

type Sprite = BuiltInValues['Sprite'];

const unknownFrame = (path: string[], text: string): Fault => ({ code: 'unknown-frame', path, text });

function outsideGrid({ columns, rows }: Sprite, frames: readonly number[], path: string[]): Fault | false {
  const frame = frames.find((each) => each >= columns * rows);
  const grid = `the Sprite's columns and rows make ${columns * rows}, counted from 0`;
  return frame !== undefined && unknownFrame(path, `names frame ${frame}, but ${grid}.`);
}

function svgOnly(image: string | null, unused: Unused<{ resolution: unknown }>): Faults {
  return image && !/\.svg$/i.test(image) ? unused(['resolution'], 'image', 'the image is not an SVG') : [];
}

export const SPRITE_RULES: ValueRules = {
  Sprite(sprite, unused, entity) {
    const { image, atlas, frame, frameName } = sprite;
    // A clip that is playing sets the frame before anything is drawn.
    const isAnimated = Boolean(entity.find('SpriteAnimation')?.clip);
    if (atlas)
      return [
        ...unused(['columns', 'rows'], 'atlas', 'the atlas says where the frames are'),
        ...(frameName ? unused(['frame'], 'frameName', 'frameName overrides it') : []),
        ...svgOnly(image, unused),
      ];
    if (!image) return unused(['columns', 'rows', 'frame', 'frameName'], 'image', 'there is no image or atlas');
    return [
      ...svgOnly(image, unused),
      frameName !== '' && unknownFrame(['frameName'], `names the frame "${frameName}", but names need an atlas.`),
      !isAnimated && frameName === '' && outsideGrid(sprite, [frame], ['frame']),
    ];
  },

  SpriteAnimation({ clips, clip }, _, entity) {
    if (clip && clips.size === 0)
      return [{ code: 'unknown-clip', path: ['clip'], text: `names the clip "${clip}", but there are no clips.` }];
    const sprite = entity.find('Sprite');
    if (!sprite || clips.size === 0) return [];
    if (!sprite.image && !sprite.atlas)
      return [{ code: 'unused-component', text: 'has no effect, since its Sprite has no image or atlas.' }];
    return [...clips].flatMap(([name, { frames, frameNames }]): Faults => {
      const at = (field: string): string[] => ['clips', name, field];
      if (frameNames.length === 0)
        return [
          frames.length === 0 && unknownFrame(['clips', name], 'has no frames or frameNames, so it plays nothing.'),
          !sprite.atlas && outsideGrid(sprite, frames, at('frames')),
        ];
      return [
        !sprite.atlas && unknownFrame(at('frameNames'), 'names frames, but the Sprite has no atlas.'),
        frames.length > 0 && {
          code: 'unused-field',
          path: at('frames'),
          text: 'has no effect, since frameNames overrides it.',
        },
      ];
    });
  },

  TiledSprite: ({ image }, unused) => svgOnly(image, unused),

  Shape2d({ shape, stroke, strokeWidth }, unused) {
    const isLine = 'Line' in shape;
    const count = isLine ? shape.Line.points.length : 'Polygon' in shape ? shape.Polygon.points.length : 0;
    const least = isLine ? 2 : 3;
    return [
      // An empty list is assumed to be filled in by a system.
      count > 0 && count < least && { code: 'empty-range', path: ['shape'], text: `needs at least ${least} points.` },
      ...(strokeWidth === 0 ? unused(['stroke'], 'strokeWidth', 'strokeWidth is 0') : []),
      ...(strokeWidth > 0 && stroke.alpha === 0 && !isLine
        ? unused(['strokeWidth'], 'stroke', 'stroke is transparent')
        : []),
    ];
  },

  Text: ({ strokeWidth }, unused) => (strokeWidth === 0 ? unused(['stroke'], 'strokeWidth', 'strokeWidth is 0') : []),
};
