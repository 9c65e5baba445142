import { describe } from '../../core/describe.ts';
import type { Plain } from '../../core/plain.ts';
import { isList, isMap, type PlainMap, type ValuePath } from '../../core/plain.ts';
import { LOCATION, type NameRef } from '../definition.ts';
import { positionOf } from '../expand/scope.ts';
import { hasFormulas, UNSET, ValueExpander } from '../expand/values.ts';
import type { MutablePatch } from './check-children.ts';
import { type DocumentContext, fail, hintAtAlias, locationIn } from './document-context.ts';

/** Sets the patch's templates, and returns the entity name of the first. */
export function checkTemplates(
  context: DocumentContext,
  patch: MutablePatch,
  input: PlainMap,
  path: ValuePath,
): string | undefined {
  if (isGiven(input.templates) && isGiven(input.template)) {
    fail(
      context,
      [...path, 'template'],
      'key',
      'duplicate-key',
      '"template" and "templates" are the same key. List them all under one.',
    );
  }
  const key = isGiven(input.templates) ? 'templates' : 'template';
  const written = input[key];
  if (!isGiven(written)) return undefined;
  const references = templateNamesIn(context, written!, [...path, key]);
  if (references) return linkTemplates(context, patch, references);
  // Its formula has failed, or is not evaluated in a dry run.
  patch.templates = [{ name: '' }];
  return undefined;
}

/** Reads the names of templates. A text that a formula gave is one name, even with a comma. */
export function templateNamesIn(context: DocumentContext, written: Plain, at: ValuePath): NameRef[] | undefined {
  if (context.scope && hasFormulas(written)) {
    const expander = new ValueExpander(context.scope, at);
    const names = expander.expand('text', written);
    if (expander.failed.length > 0) return undefined;
    if (expander.formulas.length > 0 || isMap(written)) {
      const isListOfLists = isList(written) && isList(names);
      const flat = names === UNSET || names === null ? [] : isListOfLists ? names : [names];
      return flat.flatMap((each, i) => {
        const inside = isListOfLists ? [i] : [];
        const location = { ...locationIn(context, [...at, ...inside]), position: positionOf(expander.cellAt(inside)) };
        return each === null
          ? []
          : namesIn(context, each, location.path).map(({ name }) => ({ name, [LOCATION]: location }));
      });
    }
  }
  const references = namesIn(context, written, at);
  const parts = (reference: NameRef): NameRef[] =>
    reference.name.split(',').flatMap((name) => (name.trim() ? { ...reference, name: name.trim() } : []));
  // A comma between the arguments of a formula that stayed text does not separate two names.
  return typeof written === 'string' && !/^=[^,]*[([]/.test(written) ? references.flatMap(parts) : references;
}

export function linkTemplates(
  context: DocumentContext,
  patch: MutablePatch,
  references: readonly NameRef[],
): string | undefined {
  const templates: NameRef[] = [];
  let entityName: string | undefined;
  for (const reference of references) {
    const found = context.linker.prototype(reference.name);
    const isFound = found !== undefined && !('code' in found);
    entityName ??= isFound ? found.entityName : reference.name;
    // A missing material only leaves a mesh untextured, so a lenient format warns. A missing blueprint is an error.
    const isLenient = found && 'code' in found && found.code === 'missing-part' && context.file.policy.lenient;
    const location = reference[LOCATION]!;
    if (found && 'code' in found)
      context.diagnostics.push(
        context.file.diagnostic(location, isLenient ? 'warning' : 'error', found.code, found.message),
      );
    if (isFound) hintAtAlias(context, location.path, reference.name, found);
    // An unresolved template stays in the list with an empty name, which tells the resolver that the node is
    // incomplete.
    if (isFound) templates.push({ ...reference, name: found.name });
    else if (!isLenient) templates.push({ ...reference, name: '' });
  }
  patch.templates = templates;
  return entityName;
}

/** Reads a list of names, or a single name. */
export function namesIn(context: DocumentContext, input: unknown, path: ValuePath): NameRef[] {
  const key = path.at(-1);
  if (typeof input === 'string') return [{ name: input, [LOCATION]: locationIn(context, path) }];
  if (!isList(input))
    return fail(context, path, 'value', 'bad-value', `${key} must be a list of names, not ${describe(input)}.`) ?? [];
  return input.flatMap((name, i) => {
    if (typeof name === 'string') return { name, [LOCATION]: locationIn(context, [...path, i]) };
    return (
      fail(context, [...path, i], 'value', 'bad-value', `Each item of ${key} must be a name, not ${describe(name)}.`) ??
      []
    );
  });
}

/** Reads former names, which are never formulas. `suffix` is what a loop or a grid adds to the name. */
export function aliasesIn(context: DocumentContext, input: unknown, path: ValuePath, suffix: string): string[] {
  return namesIn(context, input, path).map(({ name, [LOCATION]: location }) => {
    if (name.startsWith('= ')) {
      const message = `"${name}" is text here, since an alias cannot be a formula. A loop adds its values to each alias.`;
      context.diagnostics.push(context.file.diagnostic(location!, 'hint', 'not-a-formula', message));
    }
    return (name + suffix).normalize();
  });
}

/** An empty key counts as omitted. */
export function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null;
}
