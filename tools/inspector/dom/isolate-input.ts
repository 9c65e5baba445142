/** `keyup` still propagates, since a key may have been pressed in the game before the focus moved. */
const KEPT_INSIDE = ['keydown', 'keypress', 'wheel', 'click', 'dblclick', 'contextmenu', 'mousedown', 'pointerdown'];
const DRAGGING = ['pointermove', 'mousemove', 'pointerup', 'mouseup'];

/** Stops input events in `host` from reaching the game, which listens on the window. */
export function isolateInput(host: HTMLElement): void {
  let beganInside = false;
  const follow = (event: PointerEvent): void => {
    if (event.type === 'pointerdown') beganInside = event.target === host;
    else if (event.buttons === 0) beganInside = false;
  };
  window.addEventListener('pointerdown', follow, true);
  window.addEventListener('pointermove', follow, true);
  for (const type of KEPT_INSIDE) host.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  // A drag belongs to where it began: the game's can end over the panel, and the panel's never reaches the scene.
  for (const type of DRAGGING) {
    host.addEventListener(type, (event) => beganInside && event.stopPropagation());
    window.addEventListener(type, (event) => beganInside && event.target !== host && event.stopPropagation(), true);
  }
}
