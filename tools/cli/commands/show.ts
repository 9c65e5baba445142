import { SpawnwrightError } from '../../../runtime/core/error.ts';
import type { Plain, PlainMap, ValuePath } from '../../../runtime/core/plain.ts';
import { sortAndDedupe } from '../../../runtime/prototypes/check/diagnostic.ts';
import { LOCATION } from '../../../runtime/prototypes/definition.ts';
import type { Library } from '../../../runtime/prototypes/library/library.ts';
import type { Merged, ResolvedNode } from '../../../runtime/prototypes/resolve/node.ts';
import { setterOf } from '../../../runtime/prototypes/resolve/provenance.ts';
import type { TypeRegistry } from '../../../runtime/reflect/registry/registry.ts';
import { fromPlain, toPlain } from '../../../runtime/reflect/serialize/values.ts';
import { type ContentOptions, nameFor, openContent, printJson, reportDiagnostics } from '../open-content.ts';
import { alignNotes, type Line, quoted, valueLines } from '../value-text.ts';

interface ShowOptions extends ContentOptions {
  readonly all?: boolean;
  readonly why?: boolean;
}

/** `spawnwright show`: prints prototypes with their templates and defaults merged in. */
export async function show(name: string | undefined, options: ShowOptions): Promise<void> {
  if (name === undefined && !options.all)
    throw new SpawnwrightError('usage', 'Give either the name of a prototype or --all.');
  if (name !== undefined && options.all) throw new SpawnwrightError('usage', '--all cannot be used with a name.');
  if (options.why && options.json)
    throw new SpawnwrightError('usage', '--why adds to the text; it cannot be used with --json.');
  const content = await openContent(options);
  const { library } = content;
  const selection = library.select(name === undefined ? library.names : [nameFor(content, name)]);
  // Otherwise `--all` would silently omit a file that is too broken to define any names.
  const diagnostics = sortAndDedupe([
    ...selection.diagnostics,
    ...(options.all ? library.checkAll({ blueprints: false }).diagnostics : []),
  ]);
  const { names } = reportDiagnostics(content, { ...selection, diagnostics });
  if (!options.json) {
    const texts = names.map((each) => alignNotes(linesOf(library.resolve(each), library, options.why === true)));
    console.log(texts.join('\n---\n'));
    return;
  }
  const trees = names.map((each) => [each, treeOf(library.resolve(each), library.registry)] as const);
  printJson(options.all ? Object.fromEntries(trees) : trees[0]![1]);
}

/** The name to print for a merged value, and the value with its defaults filled in. */
function completed({ patch, value }: Merged, registry: TypeRegistry): [name: string, value: Plain] {
  const type = registry.find(patch.type);
  if (!type) return [patch.type, value ?? {}];
  return [registry.nameOf(type), toPlain(type.field, fromPlain(type.field, value, registry), registry)];
}

function treeOf(node: ResolvedNode, registry: TypeRegistry): PlainMap {
  const all = (values: ResolvedNode['resources']): PlainMap =>
    Object.fromEntries([...values.values()].map((merged) => completed(merged, registry)));
  return {
    name: node.origin.name,
    components: all(node.components),
    ...(node.resources.size > 0 && { resources: all(node.resources) }),
    children: node.children.map((child) => treeOf(child, registry)),
  };
}

function linesOf(node: ResolvedNode, library: Library, why: boolean): Line[] {
  const lines: Line[] = [{ text: `name: ${quoted(node.origin.name)}` }];
  const indented = (by: string, line: Line): Line => ({ ...line, text: by + line.text });
  for (const section of ['components', 'resources'] as const) {
    if (node[section].size > 0) lines.push({ text: `${section}:` });
    for (const merged of node[section].values()) {
      const noteAt = (path: ValuePath): string => {
        const setter = setterOf(merged, path) ?? (path.length === 0 ? { patch: merged.patch, path } : undefined);
        const location = setter?.patch[LOCATION];
        return location ? library.where({ ...location, path: [...location.path, ...setter.path] }) : 'default';
      };
      for (const line of valueLines(...completed(merged, library.registry), why ? noteAt : undefined))
        lines.push(indented('  ', line));
    }
  }
  if (node.children.length > 0) lines.push({ text: 'children:' });
  for (const child of node.children) {
    for (const [i, line] of linesOf(child, library, why).entries())
      lines.push(indented(i === 0 ? '  - ' : '    ', line));
  }
  return lines;
}
