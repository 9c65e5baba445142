// Only the tools and the loader import this. A built game gets its formulas already parsed.
import jsep from 'jsep';
import { messageOf } from '../../../core/error.ts';
import type { Plain } from '../../../core/plain.ts';
import { suggest } from '../../../core/suggest.ts';
import { LIMITS } from '../../limits.ts';
import { ARITIES } from './functions.ts';
import { type Formula, FormulaError } from './syntax.ts';

const OPERATORS = new Set(['+', '-', '*', '/', '%', '**', '<', '<=', '>', '>=', '==', '!=', '&&', '||', '??']);
const OTHER_OPERATORS: Readonly<Record<string, string>> = {
  '^': ' For a power, write **.',
  '&': ' To join text, write +; for "and", &&.',
  '|': ' For "or", write ||.',
};
const QUOTED = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g;

const MAX_CACHED = 10_000;
const cache = new Map<string, Formula | FormulaError>();

/** Parses the text of a formula, with its `=`. Results are cached, since a loop evaluates one text many times. */
export function parseFormula(text: string): Formula | FormulaError {
  let parsed = cache.get(text);
  if (!parsed) {
    if (cache.size >= MAX_CACHED) cache.clear();
    try {
      parsed = parse(text.slice(1));
    } catch (error) {
      parsed = error instanceof FormulaError ? error : syntaxError(explain(text, error));
    }
    cache.set(text, parsed);
  }
  return parsed;
}

function syntaxError(message: string): FormulaError {
  return new FormulaError('bad-formula', message);
}

function parse(source: string): Formula {
  if (source.length > LIMITS.formulaLength)
    throw new FormulaError('limit', `It is longer than the limit of ${LIMITS.formulaLength} characters.`);
  // jsep reads this as (-2) ** 2, and a mathematician as -(2 ** 2). JavaScript rejects it.
  if (/(^|[-+*/%<>=!&|?:,([])\s*-\s*[\p{L}\d_.]+\s*\*\*/u.test(source.replace(QUOTED, '""')))
    throw syntaxError('A minus before a power is ambiguous. Write -(a ** b) or (-a) ** b.');
  let calls = 0;
  const convert = (expression: jsep.Expression | null, depth: number): Formula => {
    if (depth > LIMITS.formulaDepth)
      throw new FormulaError('limit', `It is nested past the limit of ${LIMITS.formulaDepth} levels.`);
    const inner = (part: jsep.Expression | null): Formula => convert(part, depth + 1);
    const node = expression as jsep.CoreExpression | null;
    switch (node?.type) {
      case 'Literal':
        if (typeof node.value === 'number' && !Number.isFinite(node.value))
          throw syntaxError(`${node.raw} is too large.`);
        return ['value', node.value as Plain];
      case 'Identifier':
        return ['name', node.name];
      case 'ArrayExpression':
        return ['list', node.elements.map(inner)];
      case 'MemberExpression': {
        if (node.optional) throw syntaxError('It cannot use "?.". Write a.b ?? fallback.');
        const key: Formula = node.computed ? inner(node.property) : ['value', (node.property as jsep.Identifier).name];
        return ['get', inner(node.object), key];
      }
      case 'CallExpression': {
        const name = checkCall(node);
        const [nth, args] = [calls++, node.arguments.map(inner)];
        return name === 'if' ? ['choice', args[0]!, args[1]!, args[2]!] : ['call', name, args, nth];
      }
      case 'UnaryExpression':
        if (node.operator === '~') throw syntaxError('It cannot use "~".');
        return ['unary', node.operator, inner(node.argument)];
      case 'BinaryExpression': {
        const operator = node.operator.replace(/^([=!]=)=$/, '$1');
        if (!OPERATORS.has(operator))
          throw syntaxError(`It cannot use "${operator}".${OTHER_OPERATORS[operator] ?? ''}`);
        return ['binary', operator, inner(node.left), inner(node.right)];
      }
      case 'ConditionalExpression':
        return ['choice', inner(node.test), inner(node.consequent), inner(node.alternate)];
      default:
        throw syntaxError(notOneExpression(source));
    }
  };
  return convert(jsep(source), 0);
}

/** Returns the name of the function. */
function checkCall({ callee, arguments: args }: jsep.CallExpression): string {
  const { name } = (callee.type === 'MemberExpression' ? callee.property : callee) as jsep.Identifier;
  const arity = Object.hasOwn(ARITIES, name) ? ARITIES[name] : undefined;
  if (callee.type !== 'Identifier')
    throw syntaxError(`Only a function's own name can be called.${arity ? ` Write ${name}(...) alone.` : ''}`);
  if (!arity) {
    const known = Object.keys(ARITIES);
    throw syntaxError(`There is no function "${name}".${suggest(name, known) || ` There are ${known.join(', ')}.`}`);
  }
  const [fewest, most] = arity;
  if (args.length >= fewest && args.length <= most) return name;
  const wanted = fewest === most ? fewest : most === Infinity ? `at least ${fewest}` : `${fewest} or ${most}`;
  throw syntaxError(`${name} takes ${wanted} ${most === 1 ? 'value' : 'values'}, not ${args.length}.`);
}

function notOneExpression(source: string): string {
  const code = source.replace(QUOTED, '""');
  if (code.trim() === '') return 'It is empty.';
  if (/\d,\d/.test(code)) return 'A decimal takes a point: 1.5, not 1,5.';
  const word = /\b(and|or|not)\b/i.exec(code)?.[1]?.toLowerCase();
  if (word) return `For "${word}", write ${{ and: '&&', or: '||', not: '!' }[word]}.`;
  return 'It is not one expression. Is an operator missing, or a pair of quotes round text?';
}

function explain(text: string, error: unknown): string {
  const code = text.slice(1).replace(QUOTED, '""');
  if (code.startsWith('=')) return 'To write text that starts with "=", use { $literal: "..." }.';
  if (/[^=!<>]=[^=]/.test(code)) return 'To compare, write ==.';
  if (/[“”‘’]/.test(code)) return 'It has a curly quote. Use a straight one: ".';
  if (code.includes('#')) return 'A colour or other text needs quotes inside a formula.';
  const problem = `${(error as { description?: string }).description ?? messageOf(error)}.`;
  const endsEarly = /["']/.test(code.replaceAll('""', '')) || /[-+*/?:,(]\s*$/.test(code);
  return endsEarly
    ? `${problem} If it went on with " #", YAML took that for a comment: put the whole formula in quotes.`
    : problem;
}
