import type { Diagnostic } from '../check/diagnostic.ts';
import { asRepeated } from '../check/diagnostic.ts';
import type { SourceLocation } from '../definition.ts';
import { labelOf, rowIn } from '../expand/cells.ts';
import { positionOf } from '../expand/scope.ts';
import type { SourceDocument } from './source-file.ts';
import type { Sources } from './sources.ts';

function locationOf({ file, index }: SourceDocument, key = 'name'): SourceLocation {
  return { file: file.path, path: [index, key], part: 'value' };
}

/** Checks that a prototype's name and aliases mean it alone. A mod may replace a prototype, and gets a hint. */
export function nameProblems(entry: SourceDocument, sources: Sources): Diagnostic[] {
  const { name, file, aliases = [] } = entry;
  const namesakes = name === undefined || file.policy.namedByPath ? [] : sources.definitionsNamed(name);
  if (namesakes.length < 2 && aliases.length === 0) return [];
  const where = (other: SourceDocument, key?: string): string => other.file.where(locationOf(other, key));
  const problems: Diagnostic[] = [];
  const first = namesakes.find((other) => other.file.layer === file.layer);
  const replaced = namesakes.find((other) => other.file.layer < file.layer);
  if (first && first !== entry) {
    const isOneLoop = first.file === file && first.index === entry.index;
    const values = Object.values(entry.variables ?? {})
      .map(labelOf)
      .join(', ');
    const message = isOneLoop
      ? `This loop makes more than one prototype named "${name}", the second for ${values}. Give each a name of its own.`
      : `The name "${name}" is already used at ${where(first)}. Rename one of them.`;
    // Rows of a table are told apart by their lines.
    const row = Object.values(entry.variables ?? {})
      .map(rowIn)
      .find(Boolean);
    const diagnostic = file.diagnostic(
      { ...locationOf(entry), position: positionOf(row?.cells[0]) },
      'error',
      'duplicate-name',
      message,
    );
    problems.push(entry.variables ? asRepeated(diagnostic) : diagnostic);
  } else if (replaced) problems.push(replacementHint(entry, ` at ${where(replaced)}`));
  for (const alias of namesakes[0] === entry ? aliases : []) {
    const [[named], [other]] = [sources.definitionsNamed(alias), sources.formerlyNamed(alias)];
    const message = named
      ? `"${alias}" cannot be a former name, since it is the name of the prototype at ${where(named)}.`
      : other !== entry && `"${alias}" is already a former name of "${other!.name}", at ${where(other!, 'aliases')}.`;
    // A mod may bring an old name back into use.
    if (message && (named?.file.layer ?? 0) <= file.layer)
      problems.push(file.diagnostic(locationOf(entry, 'aliases'), 'error', 'duplicate-name', message));
  }
  return problems;
}

/** The hint for a mod's prototype that takes the place of another. */
export function replacementHint(entry: SourceDocument, where = ''): Diagnostic {
  const message = `This replaces the whole of "${entry.name}"${where}. To change only some of it, write "patch: ${entry.name}" in place of the name.`;
  return entry.file.diagnostic(locationOf(entry), 'hint', 'replaced-prototype', message);
}
