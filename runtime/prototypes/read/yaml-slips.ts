// Finds formulas, paths and keys that YAML misreads because they are not in quotes.
import { Lexer } from 'yaml';
import { lineEnd, Unreadable } from './text-file.ts';

/** The lexer's markers, which take up no text. The last precedes a plain or block scalar. */
const [DOCUMENT, FLOW_END, SCALAR] = ['\x02', '\x18', '\x1f'];
const FORMULA = /^=\s*[^\s=]/;
const QUOTED = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g;
const MAX_QUOTED = 200;
const CUTS: Readonly<Record<string, string>> = { ':': 'colon', ',': 'comma', '#': '" #", which starts a comment' };

/** Explains a syntax error at `offset` by missing quotes near it. Its document begins at `start`. */
export function findMissingQuotes(text: string, start: number, offset: number): Unreadable | undefined {
  const lineStart = text.lastIndexOf('\n', offset - 1) + 1;
  const [, indent, symbol] =
    /^( *)([*&!|>@%`,[\]{}'"]):\s/.exec(text.slice(lineStart, lineEnd(text, offset) + 1)) ?? [];
  if (symbol) return unquotedKey(symbol, lineStart + indent!.length);
  const anchors = new Set<string>();
  /** A comment hides a closing bracket, which is missed only on a later line. */
  let hidden: Unreadable | undefined;
  let [at, depth, isScalar] = [start, 0, false];
  for (const lexeme of new Lexer().lex(text.slice(start, lineEnd(text, offset)))) {
    if (lexeme === FLOW_END && hidden) return hidden;
    if (lexeme === FLOW_END) depth = 0;
    if (lexeme === DOCUMENT || lexeme === FLOW_END || lexeme === SCALAR) {
      isScalar = lexeme === SCALAR;
      continue;
    }
    const end = at + lexeme.length;
    if (isScalar && FORMULA.test(lexeme)) {
      const next = /^[ \t]*(.?)/.exec(text.slice(end, end + MAX_QUOTED))![1]!;
      const isCut = next === ':' || (depth > 0 && (/[[{]/.test(next) || (/[,#\]}]/.test(next) && isUnclosed(lexeme))));
      if (isCut && end >= lineStart) return cutFormula(text, at, next, depth > 0);
      if (isCut && next === '#') hidden ??= cutFormula(text, at, next, true);
    } else if (!isScalar) {
      if (lexeme === '[' || lexeme === '{') depth++;
      else if ((lexeme === ']' || lexeme === '}') && --depth <= 0) [depth, hidden] = [0, undefined];
      else if (lexeme[0] === '&') anchors.add(lexeme.slice(1));
      else if (lexeme[0] === '*' && (at >= lineStart || lexeme.endsWith(':')) && !anchors.has(lexeme.slice(1)))
        return unquotedStar(text, at);
      else if (depth > 0 && /^#:\s/.test(lexeme)) hidden ??= unquotedKey('#', at);
      else if (depth > 0 && /^#\S*[#.]\S*[,\]]/.test(lexeme))
        hidden ??= new Unreadable('syntax', '# starts a comment. Put each row in quotes.', at);
    }
    [at, isScalar] = [end, false];
  }
  return hidden;
}

/** Whether the start of a formula has a quote or a bracket that it does not close. */
export function isUnclosed(formula: string): boolean {
  const code = formula.replace(QUOTED, '');
  return /["']/.test(code) || code.split(/[([]/).length > code.split(/[)\]]/).length;
}

/** The error for the formula at `start`, which YAML ends at the character `cut`. */
export function cutFormula(text: string, start: number, cut: string, isInFlow: boolean): Unreadable {
  const where = cut === ':' || cut === '#' ? 'YAML' : 'Inside braces or brackets, YAML';
  const fix = inQuotes(wholeFormula(text, start, isInFlow));
  const message = `${where} ends this formula at its ${CUTS[cut] ?? 'bracket'}. Put the whole formula in quotes: ${fix}.`;
  return new Unreadable('bad-formula', message, start);
}

/**
 * Returns advice when a comment follows a plain scalar that may be the start of a longer formula. A comment that is meant
 * has a space after its `#`. What starts with `= ` and is left open is reported when it fails to parse.
 */
export function cutByComment(text: string, value: string, start: number, end: number): string | undefined {
  if (!FORMULA.test(value)) return undefined;
  const [comment, first] = /^[ \t]+#(\S?).*/.exec(text.slice(end, end + MAX_QUOTED)) ?? [];
  if (!comment || (isUnclosed(value) ? value.startsWith('= ') : first === '' || /[-+*/?:]$/.test(value)))
    return undefined;
  const fix = inQuotes(text.slice(start, end) + comment.trimEnd());
  return `This value is only "${value}", since YAML takes " #" for the start of a comment. If the rest belongs to it, write ${fix}. If it is a comment, put a space after the #.`;
}

/** The advice for a path or a key that starts with `*`. */
export function starAdvice(text: string, start: number): string {
  const [written] = /^.*?(?=\s*(?:[,\]}]|:\s|:$|\s#|$))/m.exec(text.slice(start, start + MAX_QUOTED))!;
  return `YAML takes a * at the start for an alias. Put a path or a key that starts with one in quotes: ${inQuotes(written)}.`;
}

function unquotedStar(text: string, start: number): Unreadable {
  return new Unreadable('unknown-alias', starAdvice(text, start), start);
}

function unquotedKey(key: string, offset: number): Unreadable {
  return new Unreadable(
    'syntax',
    `${key} has a meaning of its own in YAML. Put this key in quotes: ${inQuotes(key)}.`,
    offset,
  );
}

/** Returns a formula as its writer meant it: up to a comment, or to a comma or bracket that is not its own. */
function wholeFormula(text: string, start: number, isInFlow: boolean): string {
  const line = text.slice(start, lineEnd(text, start));
  let depth = 0;
  for (const { 0: token, index } of line.matchAll(new RegExp(`${QUOTED.source}| #|[()[\\]{},]`, 'g'))) {
    if (/^[([{]/.test(token)) depth++;
    else if (/^[)\]}]/.test(token)) depth--;
    if (token === ' #' || (isInFlow && (depth < 0 || (depth === 0 && token === ','))))
      return line.slice(0, index).trimEnd();
  }
  return line.trimEnd();
}

function inQuotes(value: string): string {
  const shown = value.length > MAX_QUOTED ? `${value.slice(0, MAX_QUOTED)}...` : value;
  return /["\\]/.test(shown) ? `'${shown.replaceAll("'", "''")}'` : `"${shown}"`;
}
