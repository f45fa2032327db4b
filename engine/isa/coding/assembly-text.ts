/** Assembly text as statements, with comments dropped and macros and repetitions expanded as GNU as does. */
import type { SourceText, Span } from '../../core/source.ts';
import { fail } from '../problem.ts';
import { strayCharacter } from '../syntax/characters.ts';

export interface AssemblyLine {
  readonly text: string;
  /** Inside a macro, the line that called it. */
  readonly span: Span;
}

interface Macro {
  readonly parameters: readonly { readonly name: string; readonly fallback: string; readonly takesRest: boolean }[];
  readonly body: readonly AssemblyLine[];
}

const MAX_LINES = 4_000_000;
const MAX_TEXT = 2 ** 28;
const MAX_NESTING = 64;
const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'`;
const LABEL = /^([\w.$]+)\s*:/;
const ARGUMENT_PART = new RegExp(`${QUOTED}|[^]`, 'g');
const CLOSERS = new Map([
  ['.macro', '.endm'],
  ['.rept', '.endr'],
  ['.irp', '.endr'],
]);

export function splitLines(source: SourceText, comment: string): AssemblyLine[] {
  const mark = comment.replace(/[^\w]/g, '\\$&');
  const parts = new RegExp(
    String.raw`(/\*[^]*?(?:\*/|$)|(?://|${mark})[^\r\n]*)|([;\r\n]|$)|${QUOTED}|[\w$]+|[^]`,
    'g',
  );
  const lines: AssemblyLine[] = [];
  let [text, start, end] = ['', 0, 0];
  for (const { 0: part, 1: remark, 2: separator, index } of source.text.matchAll(parts)) {
    if (remark === undefined && (part > '~' || (part < ' ' && part.trim() !== '')))
      throw strayCharacter(part, { source, start: index, end: index + 1 });
    if (separator !== undefined) {
      if (text) lines.push({ text: text.trimEnd(), span: { source, start, end } });
      text = '';
    } else if (remark === undefined && (text || part.trim())) {
      if (!text) start = index + part.length - part.trimStart().length;
      text += text ? part : part.trimStart();
      if (part.trim()) end = index + part.trimEnd().length;
    }
  }
  return lines;
}

/** Splits at the commas that are outside brackets and quotes. */
export function splitArguments(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [part] of text.matchAll(ARGUMENT_PART)) {
    depth += part === '(' ? 1 : part === ')' ? -1 : 0;
    if (part === ',' && depth === 0) items.push('');
    else items[items.length - 1] += part;
  }
  return text.trim() ? items.map((item) => item.trim()) : [];
}

export function headAndRest(text: string): [head: string, rest: string] {
  const head = /^[^\s,]*/.exec(text)![0];
  return [head, text.slice(head.length).trim()];
}

/** Every label comes out as a line of its own. `constant` evaluates the counts of `.rept` and the tests of `.if`. */
export function expandLines(
  written: readonly AssemblyLine[],
  take: (line: AssemblyLine) => void,
  constant: (line: AssemblyLine) => bigint,
  isDefined: (name: string) => boolean,
): void {
  const macros = new Map<string, Macro>();
  let [calls, lineCount, textLength] = [0, 0, 0];

  function replay(
    body: readonly AssemblyLine[],
    values: ReadonlyMap<string, string>,
    depth: number,
    span?: Span,
  ): void {
    const replace = (whole: string, name: string): string => (name === '()' ? '' : (values.get(name) ?? whole));
    expand(
      body.map((line) => ({ text: line.text.replace(/\\(\w+|@|\(\))/g, replace).trim(), span: span ?? line.span })),
      depth + 1,
    );
  }

  function call({ parameters, body }: Macro, rest: string, depth: number, span: Span): void {
    const given = splitArguments(rest);
    if (given.length > parameters.length && !parameters.at(-1)?.takesRest)
      fail('bad-macro', 'the macro is given too many arguments', span);
    const values = parameters.map(({ name, fallback, takesRest }, index): [string, string] => [
      name,
      (takesRest ? given.slice(index).join(', ') : given[index]) || fallback,
    ]);
    replay(body, new Map([...values, ['@', String(calls++)]]), depth, span);
  }

  function block(head: string, rest: string, body: readonly AssemblyLine[], depth: number, span: Span): void {
    const [name, others] = headAndRest(rest);
    const list = others.replace(/^,/, '');
    if (head === '.macro') {
      const parameters = [...list.matchAll(/(\w+)(?::(\w+))?(?:\s*=\s*([^\s,]*))?/g)].map(
        ([, name, kind, fallback = '']) => ({
          name,
          fallback,
          takesRest: kind === 'vararg',
        }),
      );
      macros.set(name.toLowerCase(), { parameters, body });
    } else if (head === '.irp') {
      for (const value of splitArguments(list)) replay(body, new Map([[name, value]]), depth);
    } else {
      const count = constant({ text: rest, span });
      if (count * BigInt(body.length) > MAX_LINES)
        fail('too-large', `the program expands to more than ${MAX_LINES} lines`, span);
      for (let left = body.length && Number(count); left > 0; left--) expand(body, depth + 1);
    }
  }

  function expand(lines: readonly AssemblyLine[], depth: number): void {
    const conditions: boolean[] = [];
    for (let index = 0; index < lines.length; index++) {
      const { span } = lines[index];
      let { text } = lines[index];
      if (depth > MAX_NESTING) fail('too-deep', `macros nest more than ${MAX_NESTING} deep`, span);
      if (++lineCount > MAX_LINES || (textLength += text.length) > MAX_TEXT)
        fail('too-large', `the program expands to more than ${MAX_LINES} lines`, span);
      const active = conditions.every(Boolean);
      for (let label = LABEL.exec(text); label; label = LABEL.exec(text)) {
        if (active) take({ text: `${label[1]}:`, span });
        text = text.slice(label[0].length).trim();
      }
      const [word, rest] = headAndRest(text);
      const head = word.toLowerCase();
      const closer = CLOSERS.get(head);
      if (head === '.if') {
        conditions.push(active && constant({ text: rest, span }) !== 0n);
      } else if (head === '.ifdef' || head === '.ifndef') {
        conditions.push(active && isDefined(rest) === (head === '.ifdef'));
      } else if (head === '.else' || head === '.endif') {
        const held = conditions.pop() ?? fail('bad-directive', `${head} has no .if`, span);
        if (head === '.else') conditions.push(!held);
      } else if (active && closer) {
        const first = index + 1;
        for (let open = 1; open > 0;) {
          const inner = lines[++index] ?? fail('bad-directive', `${head} has no ${closer}`, span);
          const own = headAndRest(inner.text.replace(LABEL, '').trim())[0].toLowerCase();
          open += own === closer ? -1 : CLOSERS.get(own) === closer ? 1 : 0;
        }
        block(head, rest, lines.slice(first, index), depth, span);
      } else if (active && macros.has(head)) {
        call(macros.get(head)!, rest, depth, span);
      } else if (active && text) {
        take({ text, span });
      }
    }
    if (conditions.length > 0) fail('bad-directive', '.if has no .endif', lines.at(-1)!.span);
  }

  expand(written, 0);
}
