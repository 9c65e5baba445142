import { SpawnwrightError } from '../../../runtime/core/error.ts';
import type { Plain, PlainMap, ValuePath } from '../../../runtime/core/plain.ts';
import { sortAndDedupe } from '../../../runtime/prototypes/check/diagnostic.ts';
import type { ParameterInfo } from '../../../runtime/prototypes/definition.ts';
import { plainOf } from '../../../runtime/prototypes/expand/cells.ts';
import type { Library, Selection } from '../../../runtime/prototypes/library/library.ts';
import type { Merged } from '../../../runtime/prototypes/resolve/node.ts';
import type { TypeRegistry } from '../../../runtime/reflect/registry/registry.ts';
import { fromPlain, toPlain } from '../../../runtime/reflect/serialize/values.ts';
import type { AssetFolders } from '../../project/mods.ts';
import {
  type ContentOptions,
  type OpenedContent,
  openContent,
  printJson,
  reportDiagnostics,
  selectOne,
} from '../open-content.ts';
import { alignNotes, inline, type Line, quoted, valueLines } from '../value-text.ts';
import { Explainer } from '../why/explainer.ts';
import type { Chain } from '../why/inputs.ts';
import { jsonOf, noteOf } from '../why/print.ts';

interface ShowOptions extends ContentOptions {
  readonly all?: boolean;
  readonly why?: boolean;
}

/** What printing a tree needs. */
interface Printing {
  readonly registry: TypeRegistry;
  readonly folders: AssetFolders;
  /** Present with `--why`. */
  readonly explainer: Explainer | undefined;
}

const SECTIONS = ['components', 'resources'] as const;

/** `spawnwright show`: prints prototypes with their templates and defaults merged in. */
export async function show(name: string | undefined, options: ShowOptions): Promise<void> {
  if (name === undefined && !options.all)
    throw new SpawnwrightError('usage', 'Give either the name of a prototype or --all.');
  if (name !== undefined && options.all) throw new SpawnwrightError('usage', '--all cannot be used with a name.');
  if (options.with && options.all)
    throw new SpawnwrightError('usage', '--with sets the parameters of one prototype; it cannot be used with --all.');
  const content = await openContent(options);
  const { library, layout } = content;
  const { names, args } =
    name === undefined ? { ...selectAll(content), args: undefined } : selectOne(content, name, options.with);
  const explainer = options.why ? new Explainer(library, args) : undefined;
  const printing = { registry: library.registry, folders: layout, explainer };
  const shown = names.map((each) => ({
    name: each,
    root: library.resolve(each, args),
    params: parametersOf(library, each, args),
  }));
  if (!options.json) {
    console.log(shown.map(({ root, params }) => alignNotes(linesOf([root], printing, params))).join('\n---\n'));
    return;
  }
  const trees = shown.map(({ name: each, root, params }) => [each, treeOf([root], printing, params)] as const);
  printJson(options.all ? Object.fromEntries(trees) : trees[0]![1]);
}

function selectAll(content: OpenedContent): Selection {
  const { library } = content;
  const selection = library.select(library.names);
  // Otherwise `--all` would silently omit a file that is too broken to define any names.
  const all = [...selection.diagnostics, ...library.checkAll({ blueprints: false }).diagnostics];
  return reportDiagnostics(content, { ...selection, diagnostics: sortAndDedupe(all) });
}

/** Returns each parameter in its long form, with `value` added where `--with` changes it. Undefined if there are none. */
function parametersOf(library: Library, name: string, args: PlainMap | undefined): PlainMap | undefined {
  const current = args && library.resolve(name, args).origin.params;
  const describe = ([key, { value, kind: _, ...rest }]: [string, ParameterInfo]): [string, Plain] => {
    const [initial, given] = [plainOf(value), plainOf(current?.[key]?.value ?? value)];
    return [key, { ...(inline(given) !== inline(initial) && { value: given }), default: initial, ...rest }];
  };
  const all = Object.entries(library.parametersOf(name));
  return all.length > 0 ? Object.fromEntries(all.map(describe)) : undefined;
}

/** The name to print for a merged value, and the value with its defaults filled in. */
function completed({ patch, value }: Merged, registry: TypeRegistry): [name: string, value: Plain] {
  const type = registry.find(patch.type);
  if (!type) return [patch.type, value ?? {}];
  return [registry.nameOf(type), toPlain(type.field, fromPlain(type.field, value, registry), registry)];
}

function treeOf(chain: Chain, printing: Printing, params?: PlainMap): object {
  const node = chain.at(-1)!;
  const all = (section: (typeof SECTIONS)[number]): PlainMap =>
    Object.fromEntries([...node[section].values()].map((merged) => completed(merged, printing.registry)));
  return {
    name: node.origin.name,
    params,
    components: all('components'),
    ...(node.resources.size > 0 && { resources: all('resources') }),
    ...(printing.explainer && explanationOf(chain, printing.explainer, printing)),
    children: node.children.map((child) => treeOf([...chain, child], printing)),
  };
}

/** The keys that `--why` adds to the JSON of a node. It explains the same parts as the text does. */
function explanationOf(chain: Chain, explainer: Explainer, { registry, folders }: Printing): object {
  const why: object[] = [];
  const recipes: [string, PlainMap][] = [];
  for (const merged of SECTIONS.flatMap((section) => [...chain.at(-1)![section].values()])) {
    const [type, value] = completed(merged, registry);
    valueLines(
      type,
      value,
      (path) => void why.push({ type, path, ...jsonOf(explainer.reasonFor(chain, merged, path), folders) }),
      merged.value,
    );
    const given = explainer.givenBy(merged);
    if (given) recipes.push([type, given]);
  }
  return { why, ...(recipes.length > 0 && { recipes: Object.fromEntries(recipes) }) };
}

function linesOf(chain: Chain, printing: Printing, params?: PlainMap): Line[] {
  const { registry, folders, explainer } = printing;
  const node = chain.at(-1)!;
  const lines: Line[] = [{ text: `name: ${quoted(node.origin.name)}` }];
  const indented = (by: string, line: Line): Line => ({ ...line, text: by + line.text });
  if (params) lines.push({ text: 'params:' });
  for (const [name, form] of Object.entries(params ?? {})) lines.push({ text: `  ${quoted(name)}: ${inline(form)}` });
  for (const section of SECTIONS) {
    if (node[section].size > 0) lines.push({ text: `${section}:` });
    for (const merged of node[section].values()) {
      const noteAt = explainer && ((path: ValuePath) => noteOf(explainer.reasonFor(chain, merged, path), folders));
      for (const line of valueLines(...completed(merged, registry), noteAt, merged.value))
        lines.push(indented('  ', line));
      for (const [type, value] of Object.entries(explainer?.givenBy(merged) ?? {}))
        lines.push({ text: `  # gives ${quoted(type)}: ${inline(value)}` });
    }
  }
  if (node.children.length > 0) lines.push({ text: 'children:' });
  for (const child of node.children) {
    for (const [i, line] of linesOf([...chain, child], printing).entries())
      lines.push(indented(i === 0 ? '  - ' : '    ', line));
  }
  return lines;
}
