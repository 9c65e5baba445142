import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dataFromRon } from '../../../runtime/importers/ron/data.ts';
import { parseRon, type Ron } from '../../../runtime/importers/ron/parser.ts';
import { RonError } from '../../../runtime/importers/ron/scanner.ts';

test.each([
  [
    '[1, -2.5, +3., .5, 1e-05, 2E3, 1_000, 0xff, -0b101, 0o17, 7u8, 1.5f32]',
    [1, -2.5, 3, 0.5, 1e-5, 2000, 1000, 255, -5, 15, 7, 1.5],
  ],
  ['[inf, -inf, NaN, nan, infinite]', ['Infinity', '-Infinity', 'NaN', 'NaN', 'infinite']],
  ['[true, false, trueish]', [true, false, 'trueish']],
  [String.raw`"a\n\t\"\\\x41\u{1F600}\u00e9"`, 'a\n\t"\\A😀é'],
  ['"one \\\n    line"', 'one line'],
  [String.raw`r##"a "#quoted" \n"##`, String.raw`a "#quoted" \n`],
  [String.raw`['x', '\'', '😀', b'A']`, ['x', "'", '😀', 65]],
  [String.raw`[b"a\xff", br"\"]`, [[97, 255], [92]]],
  ['(r#type: 1, größe: 2, _x: 3,)', { type: 1, größe: 2, _x: 3 }],
  ['#![enable(implicit_some)] // first\n( /* a /* nested */ comment */ a : 1 ) // last', { a: 1 }],
  ['{ "a": 1, 2: (), Key: None, (1, 2): Some(3), }', { a: 1, 2: {}, Key: null, '[1,2]': 3 }],
  [
    '[0..5, 1.0..=2.0]',
    [
      { start: 0, end: 5 },
      { start: 1, end: 2 },
    ],
  ],
])('reads %s', (text, data) => {
  expect(dataFromRon(parseRon(text))).toEqual(data);
});

test.each([
  ['', 'it ends where a value should be', 1, 1],
  ['(a: 1 b: 2)', 'expected "," or ")" but found "b"', 1, 7],
  ['(\n  a: 1,\n  a: 2)', 'the field "a" is set twice', 3, 3],
  ['(a: 1, 2)', 'expected the name of a field', 1, 8],
  ['{"a" 1}', 'expected ":"', 1, 6],
  ['[1,,]', 'expected a value but found ","', 1, 4],
  ['1 2', 'expected the end of the value', 1, 3],
  ['("open)', 'no closing quote', 1, 2],
  ['r#"open"', 'no closing quote', 1, 1],
  ["'two'", 'text takes double quotes', 1, 1],
  [String.raw`"C:\dir"`, 'backslash', 1, 4],
  [String.raw`"\u{110000}"`, 'backslash', 1, 2],
  ['1 /* /* */', 'no closing */', 1, 3],
])('says where %j goes wrong', (text, message, line, column) => {
  expect(() => parseRon(text)).toThrow(
    expect.objectContaining({ message: expect.stringContaining(message), line, column }),
  );
});

test.each(['[', '(', 'Some(', '{', '(a:', '1..'])('endless %s meets the nesting limit', (opening) => {
  expect(() => parseRon(opening.repeat(100_000))).toThrow('limit of 64');
});

describe('for any value', () => {
  const name = fc.stringMatching(/^[A-Z_][a-z0-9_]{0,5}$/);
  const named = (value) => fc.tuple(value, fc.option(name)).map(([ron, name]) => (name ? { ...ron, name } : ron));
  const { ron } = fc.letrec<{ ron: Ron }>((tie) => {
    const items = fc.array(tie('ron'), { maxLength: 3 });
    return {
      ron: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(fc.boolean(), fc.double(), fc.string({ unit: 'binary' })).map((value) => ({ kind: 'scalar', value })),
        name.map((name) => ({ kind: 'name', name })),
        items.map((items) => ({ kind: 'list', items })),
        fc.array(fc.tuple(tie('ron'), tie('ron')), { maxLength: 3 }).map((entries) => ({ kind: 'map', entries })),
        named(items.map((items) => ({ kind: 'tuple', items }))),
        named(
          fc
            .array(fc.tuple(name, tie('ron')), { minLength: 1, maxLength: 3 })
            .map((fields) => ({ kind: 'struct', fields: new Map(fields) })),
        ),
      ),
    };
  });
  const gap = fc.constantFrom('', ' ', '\r\n\t', '/* a /* b */ */', '// note\n');

  function write(value: Ron, gap: string, trailing: string): string {
    const inner = (item) => write(item, gap, trailing);
    const join = (open, parts, close) =>
      [open, parts.join(`${gap},${gap}`), parts.length ? trailing : '', close].join(gap);
    switch (value.kind) {
      case 'scalar':
        if (typeof value.value === 'string') return JSON.stringify(value.value);
        return Object.is(value.value, -0) ? '-0' : String(value.value).replace('Infinity', 'inf');
      case 'name':
        return value.name;
      case 'list':
        return join('[', value.items.map(inner), ']');
      case 'map':
        return join(
          '{',
          value.entries.map((entry) => entry.map(inner).join(`${gap}:${gap}`)),
          '}',
        );
      case 'tuple':
        return join(`${value.name ?? ''}${gap}(`, value.items.map(inner), ')');
      case 'struct':
        return join(
          `${value.name ?? ''}${gap}(`,
          [...value.fields].map(([key, item]) => `${key}${gap}:${inner(item)}`),
          ')',
        );
    }
  }

  test('what is written reads back equal', () => {
    const property = fc.property(ron, gap, fc.constantFrom('', ','), (value, gap, trailing) => {
      expect(parseRon(write(value, gap, trailing))).toEqual(value);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test('damaged text is read, or refused with a place inside it', () => {
    const insertion = fc.constantFrom('', ...'()[]{}"\'\\,:#/*.-re0_\n😀', 'r#"', '/*', '0x', '\\u{', 'b"');
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), insertion), { minLength: 1, maxLength: 4 });
    let refused = 0;
    const property = fc.property(ron, gap, edits, (value, gap, edits) => {
      let text = write(value, gap, '');
      for (const [place, length, inserted] of edits) {
        const at = place % (text.length + 1);
        text = text.slice(0, at) + inserted + text.slice(at + length);
      }
      try {
        dataFromRon(parseRon(text));
      } catch (error) {
        refused++;
        expect(error).toBeInstanceOf(RonError);
        expect(error.column).toBeLessThanOrEqual(text.split('\n')[error.line - 1].length + 1);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 3000 });
    expect(refused).toBeGreaterThan(1000);
  });
});
