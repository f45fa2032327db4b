/**
 * Terms as JavaScript over 32-bit words. A word is computed only when it is asked for. The generated text holds
 * numbers and our own names alone: everything else is reached through the table `K`.
 */
import { sourceOfBit } from '../ir/evaluate.ts';
import type { Storage } from '../ir/storage.ts';
import { apply, type Cell, type Term, type Variable } from '../ir/term.ts';
import { joinWords, multiplyHigh, splitWords, wordCount } from './words.ts';

export interface StateLayout {
  readonly state: Int32Array;
  offsetOf(storage: Storage): number;
}

const maskOf = (bits: number): number => (bits >= 32 ? -1 : 2 ** bits - 1);
const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** Wide products and quotients and all floats go through BigInt. */
function slowOperator(term: Term): (...words: number[]) => Int32Array {
  const result = new Int32Array(wordCount(term.width));
  const counts = term.args.map((arg) => wordCount(arg.width));
  return (...words) => {
    let start = 0;
    const [a, b, c] = counts.map((count) => joinWords(words, (start += count) - count, count));
    splitWords(apply(term, a, b, c), result, 0, result.length);
    return result;
  };
}

export class TermWriter {
  readonly #layout: StateLayout;
  readonly #lines: string[] = [];
  readonly #table: unknown[] = [];
  readonly #variables = new Map<Variable, string[]>();
  /** Words that are already in constants, until the next change of state. */
  readonly #known = new Map<Term, string[]>();
  readonly #shifts = new Map<Term, { readonly at: string; readonly bit: string }>();
  #names = 0;
  #scratchSize = 0;

  constructor(layout: StateLayout) {
    this.#layout = layout;
  }

  line(text: string): void {
    this.#lines.push(text);
  }

  forget(): void {
    this.#known.clear();
    this.#shifts.clear();
  }

  newName(): string {
    return `t${this.#names++}`;
  }

  define(expression: string): string {
    const name = this.newName();
    this.line(`const ${name}=${expression};`);
    return name;
  }

  /** A name by which the generated code reaches a value. */
  reference(value: unknown): string {
    const known = this.#table.indexOf(value);
    return `k${known < 0 ? this.#table.push(value) - 1 : known}`;
  }

  variableWords(variable: Variable): string[] {
    let names = this.#variables.get(variable);
    if (!names) this.#variables.set(variable, (names = range(wordCount(variable.width)).map(() => this.newName())));
    return names;
  }

  /** Where a cell begins in the state. */
  cellOffset({ storage, args: [index] }: Cell): string {
    const [offset, stride] = [this.#layout.offsetOf(storage), wordCount(storage.type.width)];
    if (index.op === 'const') return String(offset + Number(index.value) * stride);
    return `${offset}+${this.word(index, 0)}*${stride}`;
  }

  words(term: Term): string[] {
    return range(wordCount(term.width)).map((index) => this.word(term, index));
  }

  word(term: Term, index: number): string {
    if (index * 32 >= term.width) return '0';
    if (term.op === 'const') {
      const value = Number(BigInt.asIntN(32, term.value >> BigInt(32 * index)));
      return value < 0 ? `(${value})` : String(value);
    }
    if (term.op === 'var') return this.variableWords(term)[index];
    let words = this.#known.get(term);
    if (!words) this.#known.set(term, (words = []));
    if (words[index] === undefined) {
      const expression = this.#compute(term, index, words);
      words[index] = /^\w+$/.test(expression) ? expression : this.define(expression);
    }
    return words[index];
  }

  /** Up to 32 bits from anywhere in a term. */
  #bits(term: Term, low: number, wanted: number): string {
    const count = Math.min(wanted, term.width - low);
    if (count <= 0) return '0';
    const [index, shift] = [low >> 5, low & 31];
    let bits = shift ? `(${this.word(term, index)}>>>${shift})` : this.word(term, index);
    if (shift + count > 32) bits = `(${bits}|${this.word(term, index + 1)}<<${32 - shift})`;
    return count < 32 && shift + count !== 32 && low + count < term.width ? `(${bits}&${maskOf(count)})` : bits;
  }

  /** A word of a value that is sign-extended without end. */
  #signedWord(term: Term, index: number): string {
    const top = wordCount(term.width) - 1;
    const spare = 32 * (top + 1) - term.width;
    if (index < top) return this.word(term, index);
    return `(${this.word(term, top)}<<${spare}>>${index === top ? spare : 31})`;
  }

  #compute(term: Term, index: number, words: string[]): string {
    const [a, b, c] = term.args;
    const size = Math.min(32, term.width - 32 * index);
    const cut = (expression: string): string => (size < 32 ? `(${expression})&${maskOf(size)}` : `(${expression})|0`);
    switch (term.op) {
      case 'cell':
        return `S[${this.cellOffset(term)}+${index}]|0`;
      case 'extract':
        return this.#bits(a, term.low + 32 * index, size);
      case 'concat': {
        const below = b.width - 32 * index;
        if (below >= 32) return this.word(b, index);
        if (below <= 0) return this.#bits(a, -below, size);
        const high = this.#bits(a, 0, 32 - below);
        return high === '0' ? this.word(b, index) : `${this.word(b, index)}|${high}<<${below}`;
      }
      case 'sext':
        return cut(this.#signedWord(a, index));
      case 'not':
        return `${this.word(a, index)}^${maskOf(size)}`;
      case 'and':
      case 'or':
      case 'xor':
        return `${this.word(a, index)}${{ and: '&', or: '|', xor: '^' }[term.op]}${this.word(b, index)}`;
      case 'ite':
        return `${this.word(a, 0)}!==0?${this.word(b, index)}:${this.word(c, index)}`;
      case 'eq':
        return `${this.words(a)
          .map((word, at) => `${word}===${this.word(b, at)}`)
          .join('&&')}?1:0`;
      case 'ult': {
        const test = (lower: string, at: number): string => {
          const [x, y] = [this.word(a, at), this.word(b, at)];
          return at === 0 ? `${x}>>>0<${y}>>>0` : `(${x}===${y}?${lower}:${x}>>>0<${y}>>>0)`;
        };
        return `${range(wordCount(a.width)).reduce(test, '')}?1:0`;
      }
      case 'add':
      case 'sub': {
        const sign = term.op === 'add' ? '+' : '-';
        const plain = `${this.word(a, index)}${sign}${this.word(b, index)}`;
        if (index === 0) return cut(plain);
        const [x, y, result] = [a, b, term].map((each) => this.word(each, index - 1));
        const carry = sign === '+' ? `${x}&${y}|(${x}|${y})&~${result}` : `~${x}&${y}|~(${x}^${y})&${result}`;
        return cut(`${plain}${sign}((${carry})>>>31)`);
      }
      case 'mul': {
        if (index > 1 || term.width > 64) break;
        const [x, y] = [this.word(a, 0), this.word(b, 0)];
        if (index === 0) return cut(`Math.imul(${x},${y})`);
        return cut(
          `${this.reference(multiplyHigh)}(${x},${y})+Math.imul(${x},${this.word(b, 1)})+Math.imul(${this.word(a, 1)},${y})`,
        );
      }
      case 'udiv':
      case 'urem':
      case 'sdiv':
      case 'srem': {
        if (term.width > 32) break;
        const [x, y] = [a, b].map((each) =>
          term.op[0] === 's' ? this.#signedWord(each, 0) : `(${this.word(each, 0)}>>>0)`,
        );
        return cut(term.op.endsWith('div') ? `${y}===0?(${x}<0?1:-1):${x}/${y}` : `${y}===0?${x}:${x}%${y}`);
      }
      case 'shl':
      case 'lshr':
      case 'ashr':
        return cut(this.#shifted(term, index));
    }
    const result = this.define(
      `${this.reference(slowOperator(term))}(${term.args.flatMap((arg) => this.words(arg)).join()})`,
    );
    for (const at of range(wordCount(term.width))) words[at] = this.define(`${result}[${at}]`);
    return words[index];
  }

  /** The amount of a shift, or the width where it is greater. */
  #amount({ args: [, amount], width }: Term): string {
    const [low, ...high] = this.words(amount);
    if (amount.width < 31 && 2 ** amount.width <= width) return low;
    return this.define(`${[...high.map((word) => `${word}===0`), `${low}>>>0<${width}`].join('&&')}?${low}:${width}`);
  }

  /** A shift by one of a few multiples of 32, as when a cell is picked from a line, only chooses between words. */
  #shiftedByWords({ op, args: [value, amount] }: Term, index: number): string | undefined {
    if (op === 'ashr' || amount.op !== 'concat' || amount.width > 16) return undefined;
    const open = range(amount.width).filter((bit) => sourceOfBit(amount, bit) !== 0);
    if (open.length === 0 || open[0] < 5 || open.at(-1)! - open[0] > 2) return undefined;
    const [stride, selector] = [2 ** (open[0] - 5), this.word(amount, 0)];
    const choices = range(2 ** (open.at(-1)! - open[0] + 1)).map((step) => {
      const from = op === 'shl' ? index - step * stride : index + step * stride;
      return from < 0 || this.word(value, from) === '0'
        ? ''
        : `${selector}===${32 * step * stride}?${this.word(value, from)}:`;
    });
    return `${choices.join('')}0`;
  }

  /** A wide value is laid in a scratch array between its fillings, and the result is read from there. */
  #shifted(term: Term, index: number): string {
    const [value] = term.args;
    const count = wordCount(term.width);
    const source = (at: number): string => (term.op === 'ashr' ? this.#signedWord(value, at) : this.word(value, at));
    if (count === 1) {
      const amount = this.#amount(term);
      const operator = term.op === 'shl' ? '<<' : term.op === 'lshr' ? '>>>' : '>>';
      return `${amount}<32?${source(0)}${operator}${amount}:${term.op === 'ashr' ? `${source(0)}>>31` : '0'}`;
    }
    if (count === 2) {
      // JavaScript takes an amount modulo 32, which is what the second half needs.
      const [by, low, high] = [this.#amount(term), source(0), source(1)];
      const fill = term.op === 'ashr' ? `${high}>>31` : '0';
      const down = `${high}${term.op === 'ashr' ? '>>' : '>>>'}${by}`;
      const [near, far] =
        term.op === 'shl'
          ? [
              [`${low}<<${by}`, '0'],
              [`${high}<<${by}|${low}>>>1>>>31-${by}`, `${low}<<${by}`],
            ][index]
          : [
              [`${low}>>>${by}|${high}<<1<<31-${by}`, down],
              [down, fill],
            ][index];
      return `${by}<32?(${near})|0:${by}<64?(${far})|0:${fill}`;
    }
    const chosen = this.#shiftedByWords(term, index);
    if (chosen) return chosen;
    let shift = this.#shifts.get(term);
    if (!shift) {
      const base = this.#scratchSize + count + 1;
      this.#scratchSize = base + 2 * count + 1;
      for (const at of range(term.op === 'ashr' ? 2 * count + 1 : count)) {
        const word = source(at);
        if (word !== '0') this.line(`W[${base + at}]=${word};`);
      }
      const amount = this.#amount(term);
      const offset = this.define(term.op === 'shl' ? `${32 * base}-${amount}|0` : `${32 * base}+${amount}|0`);
      this.#shifts.set(term, (shift = { at: this.define(`${offset}>>5`), bit: this.define(`${offset}&31`) }));
    }
    return `W[${shift.at}+${index}]>>>${shift.bit}|W[${shift.at}+${index + 1}]<<31-${shift.bit}<<1`;
  }

  /** Makes a function of the lines written. Variables start at zero. */
  finish<Compiled>(parameters: string): Compiled {
    const variables = [...this.#variables.values()].flat().map((name) => `let ${name}=0;`);
    const table = this.#table.map((_, index) => `const k${index}=K[${index}];`);
    const text = `"use strict";const S=state,W=scratch;${table.join('')}return function(${parameters}){${variables.join('')}\n${this.#lines.join('\n')}}`;
    return new Function('K', 'state', 'scratch', text)(
      this.#table,
      this.#layout.state,
      new Int32Array(this.#scratchSize),
    ) as Compiled;
  }
}
