// The only part of the inspector that loads before it is first opened: a hotkey and a button.
import { adoptStyles, iconButton } from './dom/elements.ts';
import { isolateInput } from './dom/isolate-input.ts';
import type { Inspector } from './inspector.ts';
import { loadPreference, savePreference } from './preferences.ts';

const KEY = 'F2';
/** How long the button stays visible after the mouse stops, in milliseconds. */
const LINGER = 2500;

const STYLES = `
:host { all: initial !important; visibility: inherit !important }
[hidden] { display: none !important }
svg { width: 14px; height: 14px; fill: none; stroke: currentColor; stroke-width: 1.5; stroke-linecap: round; stroke-linejoin: round }
.launcher {
  position: fixed; right: 6px; bottom: 6px; z-index: 2147483647; display: grid; place-items: center;
  width: 26px; height: 26px; padding: 0; border: 0; border-radius: 6px;
  background: #16181d; color: #dfe3ea; opacity: 0.55; cursor: pointer;
}
.launcher:hover { opacity: 1 }
.launcher.resting:not(:hover) { visibility: hidden }
`;

/** Adds the inspector to this page, closed. `send` takes a JSON-RPC request or a batch, and resolves to the reply. */
export function inspectorLauncher(send: (message: unknown) => Promise<unknown>): void {
  const host = document.createElement('spawnwright-inspector');
  const root = host.attachShadow({ mode: 'open' });
  const button = iconButton('sliders', `Open the inspector (${KEY})`, () => show(true));
  button.className = 'launcher resting';
  // Leave the Tab key to the game's own buttons.
  button.tabIndex = -1;
  adoptStyles(root, STYLES);
  root.append(button);
  isolateInput(host);

  let inspector: Promise<Inspector> | undefined;
  let isOpen = false;
  const attach = (): void => {
    if (!host.isConnected) document.body.append(host);
  };
  async function show(open: boolean): Promise<void> {
    isOpen = open;
    savePreference('open', open);
    attach();
    button.hidden = open;
    inspector ??= import('./inspector.ts').then(({ Inspector }) => new Inspector(root, send, () => show(false)));
    (await inspector).show(isOpen);
  }

  let resting: ReturnType<typeof setTimeout> | undefined;
  window.addEventListener('pointermove', ({ pointerType }) => {
    if (pointerType !== 'mouse' || document.pointerLockElement) return;
    attach();
    button.classList.remove('resting');
    clearTimeout(resting);
    resting = setTimeout(() => button.classList.add('resting'), LINGER);
  });
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== KEY || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) show(!isOpen);
  };
  window.addEventListener('keydown', onKey, true);
  if (loadPreference('open') === 'true') show(true);
}
