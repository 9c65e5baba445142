import type { Plain } from '../../../runtime/core/plain.ts';
import { hexFromLinear, linearFromSrgb } from '../../../runtime/math/srgb.ts';
import { el } from '../dom/elements.ts';
import { lettered, numberInput, textInput } from './inputs.ts';
import { inside, type ValueSite, type Widget, write } from './widget.ts';

/** An HDR colour is shown as a base colour and an intensity, so that picking another colour keeps the intensity. */
export function colorWidget(site: ValueSite): Widget {
  let [alpha, brightness] = [1, 1];
  const commit = (hex: string): void => {
    const channel = (at: number): number =>
      linearFromSrgb(Number.parseInt(hex.slice(at, at + 2), 16) / 255) * brightness;
    swatch.value = hex;
    text.show(hex);
    write(site, { LinearRgba: { red: channel(1), green: channel(3), blue: channel(5), alpha } });
  };
  const swatch = el('input', '', {
    type: 'color',
    ariaLabel: `${site.path} swatch`,
    oninput: () => commit(swatch.value),
  });
  // The game parses any other CSS colour.
  const text = textInput(site.path, (css) => (/^#[\da-f]{6}$/i.test(css) ? commit(css) : write(site, css)));
  const opacity = numberInput(`${site.path} alpha`, { minimum: 0, maximum: 1 }, (value) => {
    if (typeof value === 'number') alpha = value;
    write(inside(site, 'alpha'), value);
  });
  const factor = numberInput(`${site.path} brightness`, { minimum: 1 }, (value) => {
    brightness = Number(value) || brightness;
    commit(swatch.value);
  });
  const glow = lettered('×', factor);
  return {
    control: el('div', 'parts color', {}, swatch, text.control, lettered('a', opacity), glow),
    show(value: Plain) {
      const color = (value as { LinearRgba: Record<string, Plain> }).LinearRgba;
      const channels = [color.red, color.green, color.blue].map(Number);
      [alpha, brightness] = [Number(color.alpha), Math.max(1, ...channels)];
      const hex = hexFromLinear(channels.map((channel) => channel / brightness));
      if (swatch.value !== hex) swatch.value = hex;
      text.show(hex);
      opacity.show(alpha);
      factor.show(brightness);
      if (brightness > 1) glow.classList.add('needed');
    },
  };
}
