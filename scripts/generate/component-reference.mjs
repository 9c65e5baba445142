// The text of docs/components.md.

/** @typedef {import('../../runtime/index.ts').Field} Field */
/** @typedef {import('../../runtime/index.ts').NamedType} NamedType */
/** @typedef {import('../../runtime/index.ts').Plain} Plain */

const INTRODUCTION = `# Built-in components and resources

Generated from the registry by \`npm run generate\`. [Prototypes](prototypes.md) says how each kind of value is written, and
[rendering](rendering.md) which of these are drawn. \`AnimatedNode\` and \`Unready\` are the runtime's own, and are not exported.
`;

/** @type {Partial<Record<Field['kind'], string>>} */
const KIND_NAMES = { boolean: 'true or false', string: 'text', quat: 'rotation', color: 'colour', custom: 'by name' };

/** @param {Field} field @returns {string} */
function kindOf(field) {
  switch (field.kind) {
    case 'number': {
      const range =
        field.min === undefined
          ? ''
          : field.max === undefined
            ? `, at least ${field.min}`
            : `, ${field.min} to ${field.max}`;
      return `${field.integer ? 'whole number' : 'number'}${range}`;
    }
    case 'vector':
      return `[${['x', 'y', 'z', 'w'].slice(0, field.size).join(', ')}]`;
    case 'asset':
      return 'file';
    case 'struct':
      return 'fields';
    case 'enum':
      return [...field.variants.keys()].map((name) => `\`${name}\``).join(', ');
    case 'option':
      return `${kindOf(field.item)}, or null`;
    case 'list':
    case 'map':
      return `${field.kind} of ${kindOf(field.item)}`;
    default:
      return KIND_NAMES[field.kind] ?? field.kind;
  }
}

/** @param {Field} field @param {Plain} plain */
function defaultOf(field, plain) {
  if (field.kind === 'struct' || plain === '') return '';
  if (field.kind === 'color') {
    const { red, green, blue, alpha } = /** @type {import('../../runtime/index.ts').Color} */ (field.initial);
    /** @param {number} linear */
    const byte = (linear) =>
      Math.round(255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055));
    const bytes = [...[red, green, blue].map(byte), ...(alpha < 1 ? [Math.round(255 * alpha)] : [])];
    return `\`"#${bytes.map((each) => each.toString(16).padStart(2, '0')).join('')}"\``;
  }
  if (plain === 'Infinity') return '`.inf`';
  const variant = field.kind === 'enum' && typeof plain === 'object' ? Object.keys(plain ?? {})[0] : undefined;
  return `\`${variant ?? (typeof plain === 'string' ? plain : JSON.stringify(plain).replaceAll(',', ', '))}\``;
}

/** @param {Field} field @returns {[string, Field][]} */
function partsOf(field) {
  if (field.kind === 'option') return partsOf(field.item);
  if (field.kind === 'struct') return [...field.fields];
  return field.kind === 'enum'
    ? [...field.variants].flatMap(([name, payload]) =>
        payload ? [/** @type {[string, Field]} */ ([name, payload])] : [],
      )
    : [];
}

/** @param {typeof import('../../runtime/index.ts')} runtime */
export function componentReference({ createApp, writePlain }) {
  const { registry } = createApp();

  /** @param {NamedType} type */
  function section(type) {
    /** @param {string} path @param {Field} field @returns {string[]} */
    const rows = (path, field) => {
      const usual = defaultOf(field, writePlain({ ...type, field }, field.initial, registry));
      const own = `| ${path ? `\`${path}\`` : '(its value)'} | ${kindOf(field)} | ${usual} | ${field.doc ?? ''} |`;
      const below = partsOf(field).flatMap(([name, part]) => rows(path ? `${path}.${name}` : name, part));
      return field.kind === 'struct' && (path === '' || field.doc === undefined) ? below : [own, ...below];
    };
    const required =
      'requires' in type ? /** @type {NamedType[]} */ (type.requires).map(({ name }) => `\`${name}\``) : [];
    const notes = [
      type.doc,
      required.length > 0 && `It brings ${required.join(' and ')}.`,
      'computed' in type && type.computed && 'Files cannot set it.',
    ];
    const table = rows('', type.field);
    const heading = ['| Field | Kind | Default | Meaning |', '|---|---|---|---|'];
    return [`### ${type.name}`, notes.filter(Boolean).join(' '), table.length > 0 && [...heading, ...table].join('\n')]
      .filter(Boolean)
      .join('\n\n');
  }

  /** @param {string} role */
  const sections = (role) =>
    [...registry]
      .filter((type) => type.role === role)
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .map(section);
  return `${[INTRODUCTION.trimEnd(), '## Components', ...sections('component'), '## Resources', ...sections('resource')].join('\n\n')}\n`;
}
