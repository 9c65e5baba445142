import { splitSource } from '../assets/paths.ts';
import type { FormatContext } from '../prototypes/format.ts';
import { SpawnwrightError } from '../reflect/error.ts';
import type { Field } from '../reflect/field.ts';
import type { NamedType } from '../reflect/named-type.ts';
import type { Plain } from '../reflect/plain.ts';
import { shortName } from '../reflect/short-name.ts';
import { toValue } from '../reflect/values.ts';
import { adaptFromBevy } from './bevy-built-ins.ts';
import { booleanIn, readProperty, valueFromRon } from './bevy-value.ts';
import { type Directive, findDirective, type Target } from './directives.ts';
import type { Draft, Entry, Places } from './draft.ts';
import { type WrittenComponent, writtenComponents } from './extras.ts';
import { ClipNotes } from './gltf-clips.ts';
import type { GltfPart } from './gltf-part.ts';
import type { Ron } from './ron.ts';
import { componentData, ronFromJson } from './ron-data.ts';
import { RonError } from './ron-scanner.ts';
import { SceneSettings } from './scene-settings.ts';

/** Reads the components that artists put on the objects of one file. What it cannot read, it warns of and leaves out. */
export class ComponentReader {
  readonly settings = new SceneSettings();
  readonly clips = new ClipNotes();
  readonly places: Places = new Map();
  readonly #context: FormatContext;

  constructor(context: FormatContext) {
    this.#context = context;
  }

  /** Adds the components of `owner` to a draft, over those that it has. `node` is what diagnostics call the owner. */
  read(owner: GltfPart, draft: Draft, node = draft.place): void {
    const { registry, files, path } = this.#context;
    const root = splitSource(path).prefix;
    const firstFile = (paths: readonly string[]): string | undefined =>
      paths.find((each) => files.has(root + each)) ?? paths.find((each) => this.#context.isInGame?.(each));
    const warn = (code: string, message: string): void =>
      this.#context.report({ severity: 'warning', code, message, node });
    for (const written of writtenComponents(owner, registry, (message) => warn('bad-extras', message))) {
      try {
        const directive = findDirective(written.name, registry);
        if (directive)
          this.#obey(directive, written, { draft, settings: this.settings, clips: this.clips, firstFile, warn });
        else this.#add(written, draft, node);
      } catch (error) {
        if (!(error instanceof SpawnwrightError)) throw error;
        warn(error.code, explain(error, written));
      }
    }
  }

  #obey({ field, apply }: Directive, written: WrittenComponent, target: Target): void {
    if (!field || !apply) return;
    // Blenvy escapes nothing, so a backslash is from a Windows path.
    const value = typeof written.value === 'string' ? written.value.replace(/\\+/g, '/') : written.value;
    const plain = valueFromRon(ronOf({ ...written, value }, field), field);
    apply(toValue(field, plain, shortName(written.name), this.#context.registry), target);
  }

  #add(written: WrittenComponent, draft: Draft, node: string): void {
    const type = this.#context.registry.find(written.name);
    const entry = type ? typedEntry(written, type) : this.#unknownEntry(written);
    const entries = type?.role === 'resource' ? this.settings.written : draft.components;
    const key = type?.path ?? written.name;
    if (entry) {
      entries.set(key, entry);
      this.places.set(entry, node);
    } else {
      entries.delete(key);
      if (type?.role === 'component') draft.switchedOff.add(key);
    }
  }

  /** Unless it is kept, the pipeline warns of its name, and its value does not matter. */
  #unknownEntry(written: WrittenComponent): Entry {
    const type = written.name;
    if (!this.#context.keepUnknown) return { type };
    try {
      return { type, value: componentData(ronOf(written), shortName(type)) };
    } catch (error) {
      // With no type to say otherwise, what is not RON is text.
      if (error instanceof RonError) return { type, value: written.value };
      throw error;
    }
  }
}

function ronOf({ value, isJson }: WrittenComponent, field?: Field): Ron {
  return isJson ? ronFromJson(value) : readProperty(value, field);
}

/** Undefined for a marker that is switched off, as in `Dynamic: false`. */
function typedEntry(written: WrittenComponent, type: NamedType): Entry | undefined {
  const { field } = type;
  const ron = adaptFromBevy(ronOf(written, field), type, written.name);
  const isOn = field.kind === 'struct' && field.fields.size === 0 ? booleanIn(ron) : undefined;
  if (isOn === false) return undefined;
  const isEmpty = ron.kind === 'tuple' && ron.items.length === 0 && !(ron.name && field.kind === 'enum');
  if (isOn || isEmpty) return { type: written.name };
  // A bare null would stand for the defaults.
  return { type: written.name, value: valueFromRon(ron, field) ?? { $replace: null } };
}

function explain(error: SpawnwrightError, { name, value }: WrittenComponent): string {
  if (error instanceof RonError) {
    const hint = /^\s*\w+\s*[:=]/.test(String(value)) ? '. Fields go in round brackets, as in (max: 50).' : '';
    return `${shortName(name)} cannot be read: ${error.message} of ${excerpt(value, error)}${hint}`;
  }
  return error.code === 'too-deep' ? `${shortName(name)} cannot be read: ${error.message}.` : error.message;
}

/** The text around a mistake. */
function excerpt(value: Plain, { line, column }: RonError): string {
  const text = String(value).split('\n')[line - 1] ?? '';
  const [start, end] = [Math.max(0, column - 60), column + 30];
  return `\`${start > 0 ? '...' : ''}${text.slice(start, end)}${end < text.length ? '...' : ''}\``;
}
