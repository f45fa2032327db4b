/** Tokens of both languages, with the preprocessor applied. No word is reserved: the parser goes by position. */
import type { SourceText, Span } from '../../core/source.ts';
import { fail } from '../problem.ts';
import { strayCharacter } from './characters.ts';

export interface Token extends Span {
  readonly kind: 'name' | 'number' | 'string' | 'symbol' | 'end';
  /** A string keeps its quotes, so that it is never taken for a word. */
  readonly text: string;
}

export type Includer = (name: string, from: SourceText) => SourceText | undefined;

const MAX_NESTING = 64;
const MAX_TOKENS = 5_000_000;
const TOKEN =
  /([ \t-\r\ufeff]+|\/\/[^\r\n]*|\/\*[^]*?\*\/)|([A-Za-z_]\w*)|(\d\w*)|("[^"\r\n]*")|#[ \t]*(\w+)|(\/\*|<<<|>>>|\*\*|<<|>>|[<>=!:]=|&&|\|\||\.\.|::|[^])/uy;
const ARGUMENT = /[ \t]*(?:"([^"\r\n]*)"|(\w+))/y;
const REST_OF_LINE = /(?:(?!\/[/*]).)*/y;

interface Conditional {
  readonly span: Span;
  active: boolean;
  hasElse: boolean;
}

export function tokenise(roots: readonly SourceText[], defined: Iterable<string>, include: Includer): Token[] {
  const tokens: Token[] = [];
  const macros = new Map<string, Span | undefined>([...defined].map((name) => [name, undefined]));
  let work = 0;

  function scan({ source, start: first, end: last }: Span, depth: number): void {
    const conditionals: Conditional[] = [];
    let position = first;
    let active = true;

    function argument(span: Span, group: 1 | 2): string {
      ARGUMENT.lastIndex = position;
      const text = ARGUMENT.exec(source.text)?.[group];
      if (!text)
        fail('bad-directive', `this directive needs ${group === 1 ? 'a file name in quotes' : 'a name'}`, span);
      position = ARGUMENT.lastIndex;
      return text;
    }

    function expand(body: Span, span: Span): void {
      if (depth === MAX_NESTING) fail('too-deep', `includes and macros nest more than ${MAX_NESTING} deep`, span);
      scan(body, depth + 1);
    }

    function directive(name: string, span: Span): void {
      if (name === 'ifdef' || name === 'ifndef') {
        conditionals.push({ span, active: macros.has(argument(span, 2)) === (name === 'ifdef'), hasElse: false });
      } else if (name === 'else' || name === 'endif') {
        const open = conditionals.pop();
        if (!open || (name === 'else' && open.hasElse)) fail('bad-directive', `#${name} has no #ifdef`, span);
        if (name === 'else') conditionals.push({ span: open.span, active: !open.active, hasElse: true });
      } else if (!active) {
        return;
      } else if (name === 'define') {
        const macro = argument(span, 2);
        REST_OF_LINE.lastIndex = position;
        const end = position + REST_OF_LINE.exec(source.text)![0].length;
        macros.set(macro, { source, start: position, end });
        position = end;
      } else if (name === 'undef') {
        macros.delete(argument(span, 2));
      } else if (name === 'include') {
        const file = argument(span, 1);
        const whole = { ...span, end: position };
        const included = include(file, source) ?? fail('no-include', `cannot find the file "${file}"`, whole);
        expand({ source: included, start: 0, end: included.text.length }, whole);
      } else {
        if (!macros.has(name)) fail('bad-directive', `#${name} is neither a directive nor a defined macro`, span);
        const body = macros.get(name);
        if (body) expand(body, span);
      }
      active = conditionals.every((each) => each.active);
    }

    while (position < last) {
      TOKEN.lastIndex = position;
      const [text, blank, name, number, string, directiveName] = TOKEN.exec(source.text)!;
      const start = position;
      const end = (position += text.length);
      if (blank) continue;
      if (++work > MAX_TOKENS) fail('too-large', `the text has more than ${MAX_TOKENS} tokens`, { source, start, end });
      if (text === '/*') fail('syntax', 'this comment has no end', { source, start, end });
      if (active && !string && (text > '~' || text < ' ')) throw strayCharacter(text, { source, start, end });
      if (active && text === '"') fail('syntax', 'this string does not end on its line', { source, start, end });
      const kind = name ? 'name' : number ? 'number' : string ? 'string' : 'symbol';
      if (directiveName) directive(directiveName, { source, start, end });
      else if (active) tokens.push({ kind, text, source, start, end });
    }
    if (conditionals.length > 0) fail('bad-directive', 'this directive has no #endif', conditionals[0].span);
  }

  for (const source of roots) scan({ source, start: 0, end: source.text.length }, 0);
  const { source, end } = tokens.at(-1) ?? { source: roots[0] ?? { path: '', text: '' }, end: 0 };
  tokens.push({ kind: 'end', text: '', source, start: end, end });
  return tokens;
}
