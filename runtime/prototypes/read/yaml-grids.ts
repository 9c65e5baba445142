// Finds rows of a grid that YAML does not read as they look. Only the text shows this, and not the value.
import { lineEnd, type ReportAtOffset, Unreadable } from './text-file.ts';
import type { YamlNode, YamlTree } from './yaml-tree.ts';

const FOLDED =
  'YAML joins these rows into one line, and takes a # among them for a comment. Start them with "rows: |".';
/** A comment in words, which a row of a grid is not. */
const REMARK = /^# +\p{L}\p{Ll}/u;

/** Checks the grids of an entry and of those inside it. Throws at a mistake. `YamlData` must have converted the entry. */
export function checkGrids(text: string, tree: YamlTree, entry: YamlNode, hint: ReportAtOffset): void {
  const pairsOf = (node: YamlNode): [key: YamlNode, value: YamlNode][] => {
    const children = tree.kind(node) === 'map' ? tree.children(node) : [];
    return children.flatMap((key, i) => (i % 2 === 0 ? [[key, tree.target(children[i + 1]!)]] : []));
  };
  const visit = (node: YamlNode): void => {
    if (tree.kind(node) === 'list') for (const item of tree.children(node)) visit(tree.target(item));
    for (const [key, value] of pairsOf(node)) {
      const name = tree.keyText(key);
      if (name === 'children' || name === '<<') visit(value);
      else if (name === 'overrides') for (const [, override] of pairsOf(value)) visit(override);
      for (const [part, content] of name === 'grid' ? pairsOf(value) : []) {
        if (tree.keyText(part) === 'legend') for (const [, child] of pairsOf(content)) visit(child);
        else if (tree.keyText(part) === 'rows') checkRows(text, tree, [key, part, content], hint);
      }
    }
  };
  visit(entry);
}

function checkRows(
  text: string,
  tree: YamlTree,
  [gridKey, key, rows]: readonly [YamlNode, YamlNode, YamlNode],
  hint: ReportAtOffset,
): void {
  if (tree.kind(rows) === 'list') {
    for (const row of tree.children(rows)) checkUnquotedRow(text, tree, row);
    return;
  }
  const [value, start, keyStart] = [tree.value(rows), tree.start(rows), tree.start(key)];
  // Rows that an alias brings are written elsewhere, under another key.
  if (typeof value !== 'string' || value.startsWith('= ') || start < keyStart) return;
  if (text[start] !== '|') {
    // Without quotes, the rows that start with # are comments, and so lie outside the value.
    const isQuoted = /["']/.test(text[start]!);
    const spansLines = text.slice(isQuoted ? start : keyStart, tree.end(rows)).includes('\n');
    const isFolded = spansLines && (isQuoted ? !value.includes('\n') : linesUnder(text, keyStart).length > 1);
    if (isFolded) throw new Unreadable('grid-rows', FOLDED, keyStart);
    checkUnquotedRow(text, tree, rows);
    return;
  }
  if (/^\|[-+]?\d/.test(text.slice(start, start + 3))) return;
  const lost = lostRow(text, keyStart);
  if (lost) throw lost;
  const step = columnOf(text, keyStart) - columnOf(text, tree.start(gridKey));
  const [first] = linesUnder(text, keyStart);
  if (first && step > 0 && step < 10 && first.indent > columnOf(text, keyStart) + step) {
    const message = `YAML drops the spaces that every row starts with, so the grid begins at this character. If they are empty cells, write "rows: |${step}", or a list of rows in quotes.`;
    hint('grid-rows', message, first.offset);
  }
}

function checkUnquotedRow(text: string, tree: YamlTree, row: YamlNode): void {
  if (tree.kind(row) !== 'plain') return;
  const end = tree.end(row);
  const [, gap, comment] = /^([ \t]*)(#.*)/.exec(text.slice(end, end + 80)) ?? [];
  if (comment === undefined || REMARK.test(comment) || tree.source(row).startsWith('= ')) return;
  const message = 'YAML takes this # for the start of a comment, so the row loses the rest. Put the row in quotes.';
  throw new Unreadable('grid-rows', message, end + gap!.length);
}

/** Explains a syntax error at `offset` that is among the rows of a grid. Its document begins at `start`. */
export function explainRows(text: string, start: number, offset: number): Unreadable | undefined {
  const before = text.slice(start, lineEnd(text, offset));
  const last = [...before.matchAll(/^( +)rows:[ \t]*(\|?)[-+]?[ \t]*(?:#.*)?$/gm)].at(-1);
  if (!last || !before.includes('grid:')) return undefined;
  const keyStart = start + last.index + last[1]!.length;
  const lines = linesUnder(text, keyStart);
  if (lines.length === 0 || offset > lineEnd(text, lines.at(-1)!.offset)) return undefined;
  if (last[2]) return lostRow(text, keyStart);
  return /^(- |[["'])/.test(lines[0]!.content) ? undefined : new Unreadable('grid-rows', FOLDED, keyStart);
}

/** Under `|`, the first row sets the indentation, and a row that starts further left ends the text. */
function lostRow(text: string, keyStart: number): Unreadable | undefined {
  const [first, ...others] = linesUnder(text, keyStart);
  const outdented = others.filter(({ indent, content }) => indent < first!.indent && !REMARK.test(content));
  if (outdented.length === 0) return undefined;
  const step = outdented.reduce((least, { indent }) => Math.min(least, indent), Infinity) - columnOf(text, keyStart);
  const fix = step < 10 ? `"rows: |${step}", or ` : '';
  const message = `The first row starts with a space, which YAML takes for indentation. Write ${fix}a list of rows in quotes.`;
  return new Unreadable('grid-rows', message, first!.offset);
}

/** Lists the lines after a key that are indented further than it, but for the empty ones. */
function linesUnder(text: string, keyStart: number): { offset: number; indent: number; content: string }[] {
  const lines = [];
  const keyColumn = columnOf(text, keyStart);
  for (let at = lineEnd(text, keyStart) + 1; at < text.length; at = lineEnd(text, at) + 1) {
    const line = text.slice(at, lineEnd(text, at));
    const indent = line.search(/[^ ]/);
    if (indent < 0) continue;
    if (indent <= keyColumn) break;
    lines.push({ offset: at + indent, indent, content: line.slice(indent) });
  }
  return lines;
}

function columnOf(text: string, offset: number): number {
  return offset - text.lastIndexOf('\n', offset - 1) - 1;
}
