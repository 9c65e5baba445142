import { splitSource } from '../../assets/paths.ts';
import { SpawnwrightError } from '../../core/error.ts';
import type { Plain } from '../../core/plain.ts';
import type { ImportContext } from '../../prototypes/format.ts';
import { containsKind, type Field } from '../../reflect/fields/field.ts';
import type { NamedType } from '../../reflect/registry/named-type.ts';
import { shortName } from '../../reflect/registry/short-name.ts';
import { toValue } from '../../reflect/serialize/values.ts';
import { ClipMetadata } from '../gltf/clips.ts';
import type { DraftValue, EntityDraft, NodeNames } from '../gltf/draft.ts';
import type { GltfPart } from '../gltf/part.ts';
import { componentData, ronFromJson } from '../ron/data.ts';
import type { Ron } from '../ron/parser.ts';
import { RonError } from '../ron/scanner.ts';
import { adaptFromBevy } from './built-ins.ts';
import { type Directive, type DirectiveTarget, findDirective } from './directives.ts';
import { type WrittenComponent, writtenComponents } from './extras.ts';
import { isMeantAsComponent, mayBeCoincidence, nearMisses } from './foreign-extras.ts';
import { PARAMETERS, parametersIn } from './parameters.ts';
import { SceneSettings } from './scene-settings.ts';
import { booleanIn, readProperty, valueFromRon } from './value.ts';

/** Reads the components in the extras of one glTF file. An unreadable component is skipped with a warning. */
export class ComponentReader {
  readonly settings = new SceneSettings();
  readonly clips = new ClipMetadata();
  readonly nodeNames: NodeNames = new Map();
  readonly #context: ImportContext;
  /** The names of foreign extras that already have a hint. A tool often marks every node of a file. */
  readonly #foreign = new Set<string>();

  constructor(context: ImportContext) {
    this.#context = context;
  }

  /** Adds the components of `owner` to a draft, replacing those it has. `node` names the owner in diagnostics. */
  read(owner: GltfPart, draft: EntityDraft, node = draft.nodeName): void {
    const { registry, hasFile, path } = this.#context;
    const root = splitSource(path).prefix;
    const firstFile = (paths: readonly string[]): string | undefined =>
      paths.find((each) => hasFile(root + each)) ?? paths.find((each) => this.#context.isInGame?.(each));
    const warn = (code: string, message: string): void =>
      this.#context.report({ severity: 'warning', code, message, node });
    for (const written of writtenComponents(owner, registry, (message) => warn('bad-extras', message))) {
      try {
        const directive = findDirective(written.name, registry);
        if (written.name === PARAMETERS) draft.parameters = parametersIn(written.value);
        else if (directive)
          this.#applyDirective(directive, written, {
            draft,
            settings: this.settings,
            clips: this.clips,
            firstFile,
            warn,
          });
        else if (!this.#skips(written, node)) this.#add(written, draft, node);
      } catch (error) {
        if (!(error instanceof SpawnwrightError)) throw error;
        warn(error.code, explain(error, written));
      }
    }
    if (draft.parameters && draft.blueprint === undefined) {
      warn('bad-value', `It has ${PARAMETERS}, but stands for no prototype. Choose one, or reset its parameters.`);
      draft.parameters = undefined;
    }
  }

  #applyDirective({ field, apply }: Directive, written: WrittenComponent, target: DirectiveTarget): void {
    if (!field || !apply) return;
    // Blenvy escapes nothing, so a backslash is from a Windows path.
    const value = typeof written.value === 'string' ? written.value.replace(/\\+/g, '/') : written.value;
    const plain = valueFromRon(ronOf({ ...written, value }, field), field);
    apply(toValue(field, plain, shortName(written.name), this.#context.registry), target);
  }

  /** Whether an extra is another tool's, or one that the game's settings ignore. */
  #skips(written: WrittenComponent, node: string): boolean {
    const { registry, keepUnknown, ignoresExtra } = this.#context;
    const name = written.property ?? written.name;
    const isUnknown = registry.matches(written.name).length === 0;
    const isCandidate = isUnknown ? !keepUnknown : mayBeCoincidence(written, registry) && !this.#fits(written);
    if (!isCandidate) return false;
    if (ignoresExtra?.(name) || ignoresExtra?.(shortName(name))) return true;
    if (isUnknown && isMeantAsComponent(written, registry)) return false;
    if (this.#foreign.has(name)) return true;
    this.#foreign.add(name);
    const [near] = nearMisses(written.name, registry);
    const why = isUnknown
      ? `the game has no component of that name. ${near ? `Did you mean "${near.name}"? If it is another` : 'If it is one'}, register it`
      : `its value does not fit the component ${written.name}. If it is meant as that, write it with a capital to see why`;
    const advice = ignoresExtra ? 'list it under spawnwright.ignoreExtras in package.json' : 'nothing needs to change';
    const message = `The property "${name}" is skipped, since ${why}. If another tool wrote it, ${advice}.`;
    this.#context.report({ severity: 'hint', code: 'foreign-extra', message, node });
    return true;
  }

  #fits(written: WrittenComponent): boolean {
    const { registry } = this.#context;
    const type = registry.get(written.name);
    try {
      const value = typedEntry(written, type)?.value;
      // An entity path cannot be validated until the tree is resolved.
      if (value !== undefined && !containsKind(type.field, ['entity'])) toValue(type.field, value, type.name, registry);
      return true;
    } catch (error) {
      if (error instanceof SpawnwrightError) return false;
      throw error;
    }
  }

  #add(written: WrittenComponent, draft: EntityDraft, node: string): void {
    const type = this.#context.registry.find(written.name);
    const entry = type ? typedEntry(written, type) : this.#unknownEntry(written);
    const entries = type?.role === 'resource' ? this.settings.written : draft.components;
    const key = type?.path ?? written.name;
    if (entry) {
      entries.set(key, entry);
      this.nodeNames.set(entry, node);
    } else {
      entries.delete(key);
      if (type?.role === 'component') draft.disabledMarkers.add(key);
    }
  }

  /** Without `keepUnknown`, the checker warns of the name later, and the value does not matter. */
  #unknownEntry(written: WrittenComponent): DraftValue {
    const type = written.name;
    if (!this.#context.keepUnknown) return { type };
    try {
      return { type, value: componentData(ronOf(written), shortName(type)) };
    } catch (error) {
      // There is no type to convert by, so anything that is not RON is kept as a string.
      if (error instanceof RonError) return { type, value: written.value };
      throw error;
    }
  }
}

function ronOf({ value, isJson }: WrittenComponent, field?: Field): Ron {
  return isJson ? ronFromJson(value) : readProperty(value, field);
}

/** Returns undefined for a disabled marker, as in `Dynamic: false`. */
function typedEntry(written: WrittenComponent, type: NamedType): DraftValue | undefined {
  const { field } = type;
  const ron = adaptFromBevy(ronOf(written, field), type, written.name);
  const isOn = field.kind === 'struct' && field.fields.size === 0 ? booleanIn(ron) : undefined;
  if (isOn === false) return undefined;
  const isEmpty = ron.kind === 'tuple' && ron.items.length === 0 && !(ron.name && field.kind === 'enum');
  if (isOn || isEmpty) return { type: written.name };
  // A bare null would mean the defaults.
  return { type: written.name, value: valueFromRon(ron, field) ?? { $replace: null } };
}

function explain(error: SpawnwrightError, { name, value }: WrittenComponent): string {
  if (error instanceof RonError) {
    const hint = /^\s*\w+\s*[:=]/.test(String(value)) ? '. Fields go in round brackets, as in (max: 50).' : '';
    return `${shortName(name)} cannot be read: ${error.message} of ${excerpt(value, error)}${hint}`;
  }
  return error.code === 'too-deep' ? `${shortName(name)} cannot be read: ${error.message}.` : error.message;
}

/** Returns the text around a syntax error. */
function excerpt(value: Plain, { line, column }: RonError): string {
  const text = String(value).split('\n')[line - 1] ?? '';
  const [start, end] = [Math.max(0, column - 60), column + 30];
  return `\`${start > 0 ? '...' : ''}${text.slice(start, end)}${end < text.length ? '...' : ''}\``;
}
