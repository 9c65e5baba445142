import type { SystemTimes } from '../../../runtime/remote/messages.ts';
import { el, searchBox, setChildren, setText } from '../dom/elements.ts';
import type { Call } from '../rpc/client.ts';
import { Poll } from '../rpc/poll.ts';
import type { Tab } from './tabs.ts';

const cells = (tag: 'td' | 'th', texts: readonly string[]): HTMLElement[] =>
  texts.map((text) => el(tag, 'cut', {}, text));

/** The profiler tab: time per system. The game measures only while this tab polls. */
export function systemsTab(call: Call): Tab {
  let times: SystemTimes | undefined;
  const filter = searchBox('Filter systems', draw);
  const orders = ['Slowest first', 'In running order'].map((text) => el('option', '', {}, text));
  const order = el('select', 'order', { ariaLabel: 'Order', onchange: draw }, ...orders);
  const summary = el('p', 'summary', {}, 'Measuring…');
  const body = el('tbody');

  function draw(): void {
    if (!times) return;
    const { systems, frameMilliseconds } = times;
    const sum = systems.reduce((total, { milliseconds }) => total + milliseconds, 0);
    const rate = Math.round(1000 / frameMilliseconds);
    setText(
      summary,
      `Systems take ${sum.toFixed(2)} ms of a ${frameMilliseconds.toFixed(1)} ms frame (${rate} a second)`,
    );
    const wanted = filter.value.trim().toLowerCase();
    const shown = systems.filter(({ name, schedule }) => `${name} ${schedule}`.toLowerCase().includes(wanted));
    if (order.selectedIndex === 0) shown.sort((a, b) => b.milliseconds - a.milliseconds);
    const rows = shown.map(({ name, schedule, runs, milliseconds }) => {
      const texts = [name, schedule, `${Number(runs.toFixed(1))}`, milliseconds.toFixed(3)];
      const row = el('tr', runs === 0 ? 'dim' : '', {}, ...cells('td', texts));
      row.style.setProperty('--filled', `${sum > 0 ? (milliseconds / sum) * 100 : 0}%`);
      return row;
    });
    setChildren(body, rows);
  }

  const poll = new Poll(250, async () => {
    times = await call('spawnwright.time_systems', {});
    draw();
  });
  const head = el('thead', '', {}, el('tr', '', {}, ...cells('th', ['System', 'Schedule', 'Runs', 'ms'])));
  const table = el('div', 'list', {}, el('table', '', {}, head, body));
  return { name: 'Systems', parts: [el('div', 'bar', {}, filter, order), poll.problem, summary, table], polls: [poll] };
}
