/** The page's canvas. If it has none, one is added that fills the window. */
export function findOrAddCanvas(): HTMLCanvasElement {
  const found = document.querySelector('canvas');
  if (found) return found;
  const canvas = document.createElement('canvas');
  Object.assign(canvas.style, { position: 'fixed', inset: '0', width: '100%', height: '100%', touchAction: 'none' });
  document.body.prepend(canvas);
  return canvas;
}
