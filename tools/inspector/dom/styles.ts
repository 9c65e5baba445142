import { ROW_HEIGHT } from './virtual-list.ts';

const FRAME = `
.panel {
  --back: #16181d; --raised: #1e2128; --input: #2a2e38; --hover: #343946; --rule: #2b2f39;
  --text: #dfe3ea; --dim: #98a1b2; --faint: #767f90; --accent: #6cabff; --chosen: #24406b; --changed: #f2b950;
  position: fixed; inset: 0 0 0 auto; z-index: 2147483647; display: flex; flex-direction: column;
  width: min(100vw, max(320px, var(--width, 440px))); container-type: inline-size; contain: strict;
  background: var(--back); color: var(--text); color-scheme: dark; border-left: 1px solid #000;
  font: 12px/1.4 system-ui, sans-serif; font-variant-numeric: tabular-nums; user-select: none;
  accent-color: var(--accent); scrollbar-color: #414756 transparent;
}
.cover { position: fixed; inset: 0; z-index: 2147483646; cursor: crosshair; touch-action: none }
* { box-sizing: border-box; scrollbar-width: thin }
p, h2, fieldset { margin: 0; padding: 0; border: 0; min-width: 0 }
p { white-space: pre-wrap; overflow-wrap: anywhere; user-select: text }
p:empty { display: none }
svg { flex: none }
:focus-visible { outline: 1px solid var(--accent); outline-offset: -1px }
.cut { min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
.grow { flex: 1 }
.dim { color: var(--dim) }
.hint { margin: auto; padding: 16px; color: var(--dim); text-align: center }
.problem { flex: none; margin: 4px 8px; padding: 4px 8px; border-radius: 4px; background: #3b1f24; color: #ffb4b4 }
.bar { flex: none; display: flex; align-items: center; gap: 6px; padding: 6px 8px }
.panel > header { padding: 4px 6px; background: var(--raised) }
.panel > header .icon { width: 26px; height: 26px; color: var(--text) }
.transport { flex: 1; min-width: 0; display: flex; align-items: center; padding-left: 6px; border-left: 1px solid var(--hover) }
.frame { margin-left: 8px; color: var(--dim) }
.frame.paused { color: var(--changed) }
nav { flex: none; display: flex; padding: 0 4px; background: var(--raised); border-bottom: 1px solid var(--rule) }
nav button { padding: 4px 10px 6px; border-radius: 0; color: var(--dim) }
nav button:hover { color: var(--text) }
nav [aria-selected=true] { color: #fff; box-shadow: inset 0 -2px var(--accent) }
.page, .browser, .details, .sheet { flex: 1; min-height: 0; display: flex; flex-direction: column }
.browser:has(+ .splitter) { flex: none; height: clamp(80px, var(--split, 32%), 100% - 120px) }
.edge { position: absolute; inset: 0 auto 0 0; z-index: 2; width: 4px; cursor: ew-resize; touch-action: none }
.splitter { flex: none; height: 5px; border-bottom: 1px solid var(--hover); cursor: ns-resize; touch-action: none }
.edge:hover, .splitter:hover { background: var(--accent) }
`;

const CONTROLS = `
.panel :is(button, input, select, textarea) { margin: 0; border: 0; border-radius: 4px; font: inherit }
:where(.panel) button { padding: 0; background: none; color: inherit; cursor: pointer; text-align: left }
.panel nav button, .panel button.row { border-radius: 0 }
.panel :disabled { cursor: default }
.icon { flex: none; display: grid; place-items: center; width: 20px; height: 20px; color: var(--dim) }
.icon:hover:enabled { background: var(--hover); color: #fff }
.panel > header .icon[aria-pressed=true] { background: var(--chosen); color: var(--accent) }
.primary { padding: 3px 16px; background: #3574d4; color: #fff }
.primary:hover { background: #4584e4 }
.primary:disabled { background: var(--input); color: var(--faint) }
.small { padding: 0 8px; background: var(--input); color: var(--dim) }
.row:hover .small { background: #3574d4; color: #fff }
.link { padding: 2px 0; color: var(--accent) }
input, select, textarea { width: 100%; min-width: 0; height: 20px; padding: 0 5px; background: var(--input); color: var(--text); text-overflow: ellipsis }
:is(input, select, textarea):hover:enabled { background-color: var(--hover) }
:is(input, select, textarea):disabled { background-color: var(--raised); color: var(--dim); opacity: 1 }
::placeholder { color: var(--faint) }
select { padding: 0 2px }
textarea { height: auto; max-height: 140px; padding: 2px 5px; resize: none; field-sizing: content }
.panel .json { font: 11px/16px ui-monospace, monospace }
.bar :is(input, select) { height: 24px }
.search { flex: 1; padding: 0 8px }
.count { white-space: nowrap }
.order, .adder { flex: none; width: 124px }
.number:enabled:not(:focus) { cursor: ew-resize; touch-action: pan-y }
[type=checkbox] { flex: none !important; width: 13px; height: 13px }
[type=color] { flex: none !important; width: 28px; padding: 0; cursor: pointer }
::-webkit-color-swatch-wrapper { padding: 0 }
::-webkit-color-swatch { border: 1px solid #fff3; border-radius: 4px }
.slider { display: grid; grid-template-columns: 1fr 54px; gap: 6px }
.panel [type=range] {
  appearance: none; padding: 0; cursor: pointer;
  background: linear-gradient(to right, var(--accent) var(--filled), #414756 0) center / 100% 3px no-repeat;
}
::-webkit-slider-thumb { appearance: none; width: 11px; height: 11px; border-radius: 50%; background: #fff }
::-moz-range-thumb { width: 11px; height: 11px; border: 0; border-radius: 50%; background: #fff }
.parts { min-width: 0; display: flex; align-items: center; gap: 3px }
.parts > :not(.icon) { flex: 1; min-width: 0 }
.parts > .id { flex: 0 1 72px; margin-right: 3px }
.color > input { flex-grow: 1.3 }
.color > :last-child:not(.needed) { display: none }
.lettered { position: relative; display: flex }
.lettered i { position: absolute; left: 4px; font: 600 9px/20px system-ui, sans-serif; text-transform: uppercase; color: var(--dim); pointer-events: none }
.lettered input { padding: 0 0 0 14px; text-overflow: clip }
.lettered .letter-x { color: #f4847f }
.lettered .letter-y { color: #8bd17c }
.lettered .letter-z { color: #6cabff }
`;

const LISTS = `
.list { flex: 1; min-height: 0; overflow: hidden auto; overflow-anchor: none; overscroll-behavior: contain }
.list:focus-visible { outline: none }
.rows { position: relative; overflow: hidden }
.row { display: flex; align-items: center; gap: 6px; width: 100%; height: ${ROW_HEIGHT}px; padding: 0 8px 0 12px }
.rows .row { position: absolute; gap: 0; padding-left: min(60%, 4px + var(--depth) * 14px) }
.row:hover { background: var(--raised) }
.row:is([aria-selected=true], [aria-current]) { background: var(--chosen); color: #fff }
.list:focus-visible [aria-selected=true] { box-shadow: inset 0 0 0 1px var(--accent) }
.twisty { flex: none; display: grid; place-items: center; width: 18px; height: 100%; color: var(--dim) }
.row:not([aria-expanded]) .twisty { visibility: hidden }
.twisty svg, .fold svg { width: 12px; height: 12px }
[aria-expanded=true] > .twisty svg, .fold[aria-expanded=true] svg { rotate: 90deg }
.instance .name { color: #a5cbff }
.prototype { flex: 1; margin-left: 8px; color: var(--dim) }
.row .id { margin-left: 8px; color: var(--faint); font-size: 11px }
.row[aria-selected=true] :is(.name, .id) { color: #fff }
.summary { padding: 2px 8px 8px }
table { width: 100%; border-spacing: 0; table-layout: fixed }
th { position: sticky; top: 0; background: var(--raised); color: var(--dim); font-weight: 500; text-align: left }
td, th { height: ${ROW_HEIGHT}px; padding: 0 8px }
th:nth-child(2) { width: 26% }
th:nth-child(n + 3) { width: 62px }
:is(td, th):nth-child(n + 3) { text-align: right }
td:nth-child(2) { color: var(--dim) }
tbody tr { background: linear-gradient(to right, var(--chosen) var(--filled), transparent 0) center / 100% 18px no-repeat }
`;

const PROPERTIES = `
h2 { font-size: 13px; font-weight: 600 }
.gone { opacity: 0.4; pointer-events: none }
.cards { flex: 1; min-height: 0; overflow: hidden auto; overscroll-behavior: contain }
.card > header { display: flex; align-items: center; gap: 2px; height: 25px; padding-right: 6px; background: var(--raised); border-top: 1px solid var(--rule) }
.card > header > .provenance { order: 1 }
.card > header .icon { opacity: 0 }
.card > header:hover .icon, .card > header .icon:focus-visible { opacity: 1 }
.panel .fold { flex: 1; min-width: 0; display: flex; align-items: center; gap: 3px; height: 100%; padding-left: 4px; font-weight: 600 }
.fold svg { color: var(--dim) }
.fold:disabled svg { visibility: hidden }
.card.changed .fold::after { content: ''; flex: none; width: 5px; height: 5px; margin-left: 3px; border-radius: 50%; background: var(--changed) }
.tag { color: var(--faint); font-size: 11px }
fieldset { padding: 4px 6px 6px 14px }
.field .fields { padding-left: 9px; border-left: 1px solid var(--rule) }
.field .problem { margin: 2px 0 4px; cursor: pointer }
.line { display: grid; grid-template-columns: minmax(0, 1fr) 45cqw clamp(90px, 25cqw, 180px); align-items: center; gap: 0 6px; min-height: 23px }
.label { color: #b9c0cd }
.line.changed .label, .line.changed .icon { color: var(--changed) }
.end { min-width: 0; display: flex; align-items: center; justify-content: end }
.end .icon { order: -1; margin: 0 auto 0 -4px }
.provenance { min-width: 0; display: flex; color: var(--faint); font-size: 10.5px; cursor: help }
.formula { margin: -1px 0 3px calc(55cqw - clamp(90px, 25cqw, 180px) - 22px); color: #c9a6f0; font: 10.5px ui-monospace, monospace; cursor: help }
.provenance.in-file { color: #8fb4e8 }
@container (width < 400px) {
  .line { grid-template-columns: minmax(0, 1fr) 62cqw }
  .end { grid-column: 2 }
  .formula { margin-left: 0; text-align: right }
  .end:has(.provenance[title]:not([title=""])) { margin-bottom: 6px }
}
.save { flex: none; max-height: 50%; overflow: hidden auto; background: var(--raised); border-top: 1px solid var(--hover) }
.changes { display: flex; flex-wrap: wrap; gap: 4px; max-height: 76px; padding: 6px 8px 0; overflow: hidden auto }
.changes:empty { display: none }
.chip { display: flex; align-items: center; gap: 5px; padding: 1px 7px 1px 4px; border-radius: 4px; background: var(--input); color: var(--dim) }
.chip:has(:checked) { color: var(--changed) }
.chip:has(:disabled) { color: var(--faint) }
.choices { display: flex; flex-wrap: wrap; gap: 6px; margin: 6px 8px }
.choices:empty { display: none }
.question { margin: 6px 8px; color: var(--changed) }
.parameters { display: grid; grid-template-columns: minmax(0, 1fr) 2fr; align-items: center; gap: 3px 6px; padding: 2px 8px 6px 20px }
.note, .done { margin: 6px 8px; color: var(--dim) }
.done { margin-bottom: 0; color: #8bd17c }
`;

export const STYLES = FRAME + CONTROLS + LISTS + PROPERTIES;
