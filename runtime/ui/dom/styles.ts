// Maps widget fields to CSS. Values are set one property at a time, so text cannot inject a rule.

import type { Value } from '../../ecs/values/stored-type.ts';
import type { Color } from '../../math/color.ts';
import { srgbFromLinear } from '../../math/srgb.ts';
import type { UiBar, UiNode, UiPanel, UiText } from '../widgets/components.ts';

export type InlineStyle = Partial<Record<keyof CSSStyleDeclaration & string, string>>;

/** The rules that inline styles cannot express. Any content security policy allows a constructed stylesheet. */
export const STYLESHEET = `
.spawnwright-ui { position: fixed; overflow: hidden; pointer-events: none; user-select: none; -webkit-user-select: none; }
.spawnwright-ui div, .spawnwright-ui button { box-sizing: border-box; flex: none; max-width: 100%; }
.spawnwright-ui span { white-space: pre-wrap; overflow-wrap: break-word; max-width: 100%; line-height: 1.25; font-variant-numeric: tabular-nums; }
.spawnwright-ui span:empty { display: none; }
.spawnwright-ui img { display: block; width: 100%; height: 100%; object-fit: contain; }
.spawnwright-ui button {
  border: 0; padding: 0; background: none; color: inherit; font: inherit; cursor: pointer; pointer-events: auto;
  touch-action: none; -webkit-tap-highlight-color: transparent; transition: scale 80ms, filter 80ms;
}
.spawnwright-ui button:hover, .spawnwright-ui button:focus { filter: brightness(1.15); }
.spawnwright-ui button:focus { outline: calc(2 * var(--point)) solid #fff; outline-offset: calc(3 * var(--point)); }
.spawnwright-ui button:active, .spawnwright-ui button[data-pressed] { scale: 0.96; }
.spawnwright-ui button:disabled { filter: grayscale(1) opacity(0.45); cursor: default; }
@media (pointer: coarse) { :where(:root) { --spawnwright-min-button: 44px; --spawnwright-min-text: 12px; } }
`;

const points = (...lengths: number[]): string => lengths.map((length) => `calc(${length} * var(--point))`).join(' ');

const encoded = (linear: number): number => 255 * srgbFromLinear(linear);

const css = ({ red, green, blue, alpha }: Color): string =>
  `rgb(${[red, green, blue].map(encoded).join(' ')} / ${alpha})`;

export function nodeStyle(
  { anchor, margin, width, height, layer, opacity }: Value<typeof UiNode>,
  isRoot: boolean,
): InlineStyle {
  const style: InlineStyle = {
    display: 'flex',
    flexDirection: 'column',
    alignItems: 'center',
    justifyContent: 'center',
    margin: points(margin.y, margin.x),
    zIndex: `${layer}`,
    opacity: `${opacity}`,
    ...(width !== null && { width: points(width) }),
    ...(height !== null && { height: points(height) }),
  };
  const at = anchor === 'Auto' && isRoot ? 'TopLeft' : anchor;
  if (at === 'Auto') return { ...style, position: 'relative' };
  if (at === 'Fill') return { ...style, position: 'absolute', inset: '0' };
  const [left, right, top, bottom] = ['Left', 'Right', 'Top', 'Bottom'].map((side) => at.includes(side));
  const [across, down] = [left || right ? points(margin.x) : 'auto', top || bottom ? points(margin.y) : 'auto'];
  return {
    width: 'fit-content',
    height: 'fit-content',
    ...style,
    position: 'absolute',
    inset: [bottom, left, top, right].map((isOpposite) => (isOpposite ? 'auto' : '0')).join(' '),
    margin: `${down} ${across}`,
  };
}

/** Gives a button a minimum touch size on each axis where its `UiNode` sets no size. */
export function buttonStyle({ width, height }: Value<typeof UiNode>): InlineStyle {
  const least = 'var(--spawnwright-min-button, 0px)';
  return { ...(width === null && { minWidth: least }), ...(height === null && { minHeight: least }) };
}

export function panelStyle({
  direction,
  align,
  gap,
  padding,
  background,
  border,
  radius,
}: Value<typeof UiPanel>): InlineStyle {
  return {
    flexDirection: direction.toLowerCase(),
    alignItems: align.toLowerCase(),
    gap: points(gap),
    padding: points(padding.y, padding.x),
    background: css(background),
    boxShadow: `inset 0 0 0 max(1px, ${points(2)}) ${css(border)}`,
    borderRadius: points(radius),
  };
}

export function textStyle({ size, color, font, weight, spacing, align, shadow }: Value<typeof UiText>): InlineStyle {
  return {
    fontSize: size > 0 ? `max(${points(size)}, var(--spawnwright-min-text, 0px))` : '0',
    fontFamily: font,
    fontWeight: `${weight}`,
    color: css(color),
    letterSpacing: points(spacing),
    textAlign: align.toLowerCase(),
    alignSelf: align === 'Center' ? '' : 'stretch',
    textShadow: `0 ${points(size / 24, size / 4)} ${css(shadow)}`,
  };
}

/** Returns the styles of the bar's track and fill. */
export function barStyles(
  { value, color, background, radius }: Value<typeof UiBar>,
  { width, height }: Value<typeof UiNode>,
): [InlineStyle, InlineStyle] {
  const fraction = Math.min(1, Math.max(0, value)) || 0;
  return [
    {
      width: points(width ?? 200),
      height: points(height ?? 12),
      background: css(background),
      borderRadius: points(radius),
      overflow: 'hidden',
    },
    {
      position: 'absolute',
      inset: '0',
      width: `${100 * fraction}%`,
      background: css(color),
      transition: 'width 100ms linear',
      zIndex: '-1',
    },
  ];
}
