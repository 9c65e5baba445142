import type { SteppingState } from '../../../runtime/remote/messages.ts';
import { el, iconButton, setText } from '../dom/elements.ts';
import type { Call } from '../rpc/client.ts';
import { Poll } from '../rpc/poll.ts';

/** Pause, resume and step. It polls, since the game or another client may pause too. */
export function playbackControls(
  call: Call,
  act: (request: Promise<unknown>) => void,
): { element: HTMLElement; poll: Poll } {
  const status = el('span', 'frame cut');
  const show = ({ paused, frame, nextSystem }: SteppingState): void => {
    const hadFocus = (paused ? pause : resume).matches(':focus');
    [pause.hidden, resume.hidden] = [paused, !paused];
    if (hadFocus) (paused ? resume : pause).focus();
    status.classList.toggle('paused', paused);
    setText(status, `${paused ? 'Paused at frame' : 'Frame'} ${frame}${nextSystem ? `, before ${nextSystem}` : ''}`);
    status.title = nextSystem ?? '';
  };
  const pause = iconButton('pause', 'Pause', () => act(call('spawnwright.pause').then(show)));
  const resume = iconButton('play', 'Resume', () => act(call('spawnwright.resume').then(show)));
  resume.hidden = true;
  const steps = [
    iconButton('step', 'Step one frame', () => act(call('spawnwright.step', { frames: 1 }).then(show))),
    iconButton('stepSystem', 'Step one system', () => act(call('spawnwright.step', { systems: 1 }).then(show))),
  ];
  return {
    element: el('div', 'transport', {}, pause, resume, ...steps, status),
    poll: new Poll(500, () => call('spawnwright.get_stepping').then(show)),
  };
}
