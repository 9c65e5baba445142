// Edits the game's plugin by its syntax tree, so that formatting, comments and strings cannot mislead it.
import type { ESTree, parseSync } from 'vite';

type SyntaxNode = ESTree.Node;
type Insertion = [at: number, text: string];

/** A module's source, and its tree. */
export interface Module {
  readonly text: string;
  readonly body: ESTree.Program['body'];
}

/** Undefined if the source has a syntax error. */
export function parseModule(parse: typeof parseSync, file: string, text: string): Module | undefined {
  const { program, errors } = parse(file, text);
  return errors.length > 0 ? undefined : { text, body: program.body };
}

const isIdentifier = (node: SyntaxNode | undefined, name: string) => node?.type === 'Identifier' && node.name === name;

/** Whether anything in the tree, apart from the name of a member, is called `name`. */
export function mentions(tree: unknown, name: string): boolean {
  if (typeof tree !== 'object' || tree === null) return false;
  const node = tree as SyntaxNode;
  if (node.type === 'MemberExpression' && !node.computed) return mentions(node.object, name);
  return isIdentifier(node, name) || Object.values(tree).some((inner) => mentions(inner, name));
}

function declarationOf({ body }: Module, name: string): SyntaxNode | undefined {
  for (const statement of body) {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type === 'FunctionDeclaration' && node.id?.name === name) return node;
    if (node?.type !== 'VariableDeclaration') continue;
    const found = node.declarations.find(({ id }) => isIdentifier(id, name));
    if (found) return found.init ?? undefined;
  }
  return undefined;
}

/** The default export, if it is a function with a block and a plain first parameter. */
function findPlugin(module: Module): { app: string; block: ESTree.FunctionBody } | undefined {
  let node: SyntaxNode | undefined = module.body.find((each) => each.type === 'ExportDefaultDeclaration')?.declaration;
  if (node?.type === 'Identifier') node = declarationOf(module, node.name);
  if (!node || !('params' in node && 'body' in node) || node.body?.type !== 'BlockStatement') return undefined;
  const [app] = node.params;
  return app?.type === 'Identifier' ? { app: app.name, block: node.body } : undefined;
}

/** The calls of `app.a().b()`, last first. None if the chain starts elsewhere. */
function callsOn(app: string, node: SyntaxNode, later: ESTree.CallExpression[] = []): ESTree.CallExpression[] {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') {
    return isIdentifier(node, app) ? later : [];
  }
  return callsOn(app, node.callee.object, [...later, node]);
}

/** The systems of `addSystems(Update, { ... })`. Skips a call with options, which would apply to the new system too. */
function systemsOf({ callee, arguments: args }: ESTree.CallExpression, update: string): SyntaxNode[] {
  const isOurs = callee.type === 'MemberExpression' && isIdentifier(callee.property, 'addSystems');
  const [schedule, systems] = args;
  const fits = isOurs && args.length === 2 && isIdentifier(schedule, update) && systems?.type === 'ObjectExpression';
  return fits ? systems.properties : [];
}

/** The source with `name` imported from `from` and run in `Update`, or undefined if that cannot be done safely. */
export function withSystem(module: Module, name: string, from: string): string | undefined {
  const { text, body } = module;
  const plugin = findPlugin(module);
  const imports = body.filter((node) => node.type === 'ImportDeclaration');
  const lastImport = imports.at(-1);
  if (!plugin || !lastImport) return undefined;

  const lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n';
  const mark = text[lastImport.source.start];
  const semicolon = text[lastImport.end - 1] === ';' ? ';' : '';
  const importOf = (what: string, source: string) => `import { ${what} } from ${mark}${source}${mark}${semicolon}`;
  /** The indentation of a node that starts its line. */
  const indentOf = ({ start }: SyntaxNode) => /(?:^|\n)([ \t]*)$/.exec(text.slice(0, start))?.[1];
  /** The end of the line, if only a comment follows `at`. Inserting there keeps the comment with its code. */
  const endOfLine = (at: number) => {
    const rest = /^[ \t]*(\/\/[^\r\n]*)?(?=\r?\n|$)/.exec(text.slice(at));
    return rest ? at + rest[0].length : undefined;
  };
  const statementAfter = (node: SyntaxNode, statement: string): Insertion => {
    const at = endOfLine(node.end);
    const separator = at === undefined && text[node.end - 1] !== ';' ? ';' : '';
    return [at ?? node.end, `${separator}${lineEnd}${indentOf(node) ?? ''}${statement}`];
  };
  const itemAfter = (node: SyntaxNode, item: string): Insertion[] => {
    const hasComma = text[node.end] === ',';
    const [indent, at] = [indentOf(node), endOfLine(node.end + Number(hasComma))];
    if (indent === undefined || at === undefined) return [[node.end, `, ${item}`]];
    return [
      [node.end, hasComma ? '' : ','],
      [at, `${lineEnd}${indent}${item}${hasComma ? ',' : ''}`],
    ];
  };

  const ours = imports
    .filter(({ source, importKind }) => source.value === 'spawnwright' && importKind !== 'type')
    .flatMap(({ specifiers }) => specifiers.filter((each) => each.type === 'ImportSpecifier'));
  const imported = ours.find((each) => isIdentifier(each.imported, 'Update') && each.importKind !== 'type');
  if (!imported && mentions(body, 'Update')) return undefined;
  const update = imported?.local.name ?? 'Update';

  const insertions: Insertion[] = [];
  if (!imported && ours.length > 0) insertions.push(...itemAfter(ours.at(-1)!, update));
  else if (!imported) insertions.push(statementAfter(lastImport, importOf(update, 'spawnwright')));
  // In the order of their paths, as formatters keep them.
  const before = imports.findLast(({ source }) => !source.value.startsWith('.') || source.value < from) ?? lastImport;
  insertions.push(statementAfter(before, importOf(name, from)));

  const statements = plugin.block.body;
  const lastSystem = statements
    .flatMap((each) => (each.type === 'ExpressionStatement' ? callsOn(plugin.app, each.expression).reverse() : []))
    .flatMap((call) => systemsOf(call, update))
    .at(-1);
  const last = statements.at(-1);
  if (lastSystem) insertions.push(...itemAfter(lastSystem, name));
  else if (!last || last.type === 'ReturnStatement') return undefined;
  else insertions.push(statementAfter(last, `${plugin.app}.addSystems(${update}, { ${name} })${semicolon}`));

  return insertions
    .sort(([a], [b]) => a - b)
    .reduceRight((result, [at, added]) => result.slice(0, at) + added + result.slice(at), text);
}
