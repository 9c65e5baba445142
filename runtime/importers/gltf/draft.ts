import type { Plain, PlainMap } from '../../core/plain.ts';
import type { NamedType } from '../../reflect/registry/named-type.ts';

/** A whole value in the list form of `components` or `resources`. Without a value it has its defaults. */
export interface DraftValue {
  readonly type: string;
  readonly value?: Plain;
}

/** A prototype or one of its children, in the shape of a YAML document. */
export interface Document {
  readonly name: string;
  readonly abstract?: boolean;
  readonly templates?: readonly string[];
  readonly with?: PlainMap;
  readonly remove?: readonly string[];
  readonly components?: readonly DraftValue[];
  readonly resources?: readonly DraftValue[];
  readonly children?: readonly Document[];
}

/** The name of the glTF node that each document and value came from, for diagnostics. */
export type NodeNames = Map<Document | DraftValue, string>;

const impliedEntries = new WeakSet<object>();

/** Whether a part of a document is a component derived from glTF's own data, and not written by the artist. */
export const isImplied = (part: unknown): boolean => impliedEntries.has(part as object);

/** An entity while its glTF objects are being read. */
export class EntityDraft {
  readonly name: string;
  /** Its name in diagnostics. */
  readonly nodeName: string;
  /** Keyed by full path, or by the name as written if the type is unknown. */
  readonly components = new Map<string, DraftValue>();
  /** The full paths of markers to remove, even if its blueprint has them. */
  readonly disabledMarkers = new Set<string>();
  readonly children: EntityDraft[] = [];
  /** The names of the abstract documents for its mesh and material. */
  readonly sharedTemplates: string[] = [];
  /** The name or path of the prototype that it is an instance of. */
  blueprint: string | undefined;
  /** Values for the parameters of that prototype. */
  parameters: PlainMap | undefined;
  /** Resolves a blueprint name to a path, if the instance has its own library folder. */
  library: ((name: string) => string) | undefined;
  /** Returns the library material for one of its primitives, if any. */
  libraryMaterial: (primitive: number) => string | undefined = () => undefined;
  castsShadows = false;

  constructor(name: string, nodeName = name) {
    this.name = name;
    this.nodeName = nodeName;
  }

  /** Adds a component derived from glTF's own data, unless the artist wrote one. */
  imply(type: NamedType, value: Plain): void {
    if (this.components.has(type.path)) return;
    const entry = { type: type.path, value };
    impliedEntries.add(entry);
    this.components.set(type.path, entry);
  }

  toDocument(nodeNames: NodeNames, more: Partial<Document> = {}): Document {
    const { blueprint, library } = this;
    const templates =
      blueprint === undefined ? this.sharedTemplates : [...this.sharedTemplates, library?.(blueprint) ?? blueprint];
    const document: Document = {
      name: this.name,
      ...(templates.length > 0 && { templates }),
      ...(blueprint !== undefined && this.parameters && { with: this.parameters }),
      ...(this.blueprint !== undefined && this.disabledMarkers.size > 0 && { remove: [...this.disabledMarkers] }),
      components: [...this.components.values()],
      children: this.children.map((child) => child.toDocument(nodeNames)),
      ...more,
    };
    nodeNames.set(document, this.nodeName);
    return document;
  }
}
