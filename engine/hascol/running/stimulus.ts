/** The stimulus table, and messages as text. */
import type { SourceText, Span } from '../../core/source.ts';
import type { Port } from '../device.ts';
import { Fault } from '../fault.ts';
import { MESSAGES } from '../messages.ts';
import { describeType, isSigned, leavesOf, numberOf, type Type } from '../typing/types.ts';

export interface TimedMessage {
  readonly cycle: number;
  /** The bits of each of the channel's values. */
  readonly values: readonly bigint[];
}

export interface Stimulus {
  readonly cycles: number;
  /** By the name of an `in` channel, in order of time. */
  readonly messages: ReadonlyMap<string, readonly TimedMessage[]>;
  /** By the name of an `out` channel, the cycles in which its receiver is not ready. */
  readonly refusals: ReadonlyMap<string, ReadonlySet<number>>;
}

export const NO_STIMULUS: Stimulus = { cycles: 0, messages: new Map(), refusals: new Map() };

interface Cell {
  readonly text: string;
  readonly span: Span;
}

const TRUTHS = new Map([
  ['0', 0n],
  ['false', 0n],
  ['1', 1n],
  ['true', 1n],
  // As a Russian spreadsheet saves them.
  ['ложь', 0n],
  ['истина', 1n],
]);
const MAX_CYCLE = 2 ** 40;

const MOST_TITLE_LINES = 20;

/** Where the first line that names a column starts, so that a title above it is passed over. */
function headerStart(text: string, from: number, known: readonly string[]): number {
  const names = new Set(known.map((name) => name.toLowerCase()));
  const isColumn = (cell: string): boolean => names.has(cell.replaceAll('"', '').trim().toLowerCase());
  let count = 0;
  for (const { 0: line, index } of text.slice(from).matchAll(/[^\r\n]+/g)) {
    if (line.split(/[,;\t]/).some(isColumn)) return from + index;
    if (++count > MOST_TITLE_LINES) break;
  }
  return from;
}

/** An empty line is a row, since it is a cycle without messages. Cells keep their places, for the errors. */
function* rowsOf(source: SourceText, known: readonly string[]): Generator<Cell[]> {
  const [preamble, declared] = /^(?:sep=([,;\t])\r?\n)?(?:[ \t,;]*(?:\r\n?|\n))*/.exec(source.text)!;
  const first = headerStart(source.text, preamble.length, known);
  const separator = declared ?? /^[^\r\n]*?([,;\t])/.exec(source.text.slice(first))?.[1] ?? ',';
  const pattern = new RegExp(`(?: *"((?:[^"]|"")*)" *|([^"${separator}\\r\\n]*))(${separator}|\\r\\n?|\\n|$)`, 'y');
  let row: Cell[] = [];
  for (let start = first; start < source.text.length || row.length > 0; start = pattern.lastIndex) {
    pattern.lastIndex = start;
    const match = pattern.exec(source.text);
    if (!match) throw new Fault(MESSAGES.stimulusQuote(), { source, start, end: start + 1 });
    row.push({
      text: (match[1] ?? match[2]).trim(),
      span: { source, start, end: pattern.lastIndex - match[3].length },
    });
    if (match[3] === separator) continue;
    yield row;
    row = [];
  }
}

function leafBits(type: Type, text: string, span: Span): bigint {
  const plain = text
    .toLowerCase()
    .replace('−', '-')
    .replace(/^\+|\.0+$|_/g, '');
  if (type.kind === 'bool') {
    if (!TRUTHS.has(plain)) throw new Fault(MESSAGES.stimulusValue(text, 'true, false, 1 or 0'), span);
    return TRUTHS.get(plain)!;
  }
  if (!/^(-?\d+|0x[\da-f]+|0b[01]+)$/.test(plain))
    throw new Fault(MESSAGES.stimulusValue(text, 'a whole number'), span);
  const value = BigInt(plain);
  const size = 1n << BigInt(type.width);
  const low = isSigned(type) && !/^0[xb]/.test(plain) ? -size / 2n : 0n;
  if (value < low || value >= low + size)
    throw new Fault(MESSAGES.range(`this ${describeType(type)}`, text, low, low + size - 1n), span);
  return BigInt.asUintN(type.width, value);
}

/** The values in a cell. A spreadsheet's way to write one number is read as that number, or refused if it is unclear. */
function wordsOf({ text, span }: Cell, count: number): string[] {
  const isGrouped = /^[-−]?[1-9]\d{0,2}([\s.,]\d{3})+$/.test(text);
  if (count === 1 && isGrouped && !/[.,]/.test(text)) return [text.replace(/\s/g, '')];
  if (count === 1 && /^[-−]?\d+,00?$/.test(text)) return [text.replace(',', '.')];
  const isUnclear = /^\(\d+\)$|^[-−]?[\d.,]+e[-+]\d+$/i.test(text) || (isGrouped && (count === 1 || /\D0/.test(text)));
  if (isUnclear) throw new Fault(MESSAGES.stimulusFormatted(text), span);
  return text.split(/[\s,;:()[\]]+/).filter(Boolean);
}

function parseMessage(types: readonly Type[], cell: Cell): bigint[] {
  if (types.length === 0) return [];
  const { text, span } = cell;
  const leaves = types.map((type) => leavesOf(type));
  const count = leaves.flat().length;
  const words = wordsOf(cell, count);
  if (words.length !== count)
    throw new Fault(
      MESSAGES.stimulusValue(text, count === 1 ? 'one value' : `${count} values with spaces between`),
      span,
    );
  return leaves.map((each) =>
    each.reduce((bits, { type, offset }) => bits | (leafBits(type, words.shift()!, span) << BigInt(offset)), 0n),
  );
}

/** The numbers and booleans of a message, with spaces between them. */
export function messageFormatter(types: readonly Type[]): (values: readonly bigint[]) => string {
  const leaves = types.flatMap((type, index) => leavesOf(type).map((leaf) => ({ ...leaf, index })));
  return (values) =>
    leaves
      .map(({ type, offset, index }) => {
        const bits = BigInt.asUintN(type.width, values[index] >> BigInt(offset));
        return type.kind === 'bool' ? bits === 1n : numberOf(type, bits);
      })
      .join(' ');
}

/** Spreadsheets capitalise what is typed, so case counts only where two columns differ by nothing else. */
function spelledAs(text: string, known: readonly string[]): string {
  const alike = new Set(known.filter((name) => name.toLowerCase() === text.toLowerCase()));
  return alike.size === 1 ? [...alike][0] : text;
}

export function parseStimulus(source: SourceText, ports: readonly Port[]): Stimulus {
  const messages = new Map<string, TimedMessage[]>();
  const refusals = new Map<string, Set<number>>();
  const columnOf = ({ channel, direction }: Port): string => channel.name + (direction === 'in' ? '' : '.ready');
  const known = [...ports.map(columnOf), 'cycle'];
  const rows = rowsOf(source, known);
  const header = ((rows.next().value ?? []) as Cell[]).map((cell) => ({ ...cell, text: spelledAs(cell.text, known) }));
  while (header.at(-1)?.text === '') header.pop();
  const cycleColumn = ports.some((port) => columnOf(port) === 'cycle')
    ? -1
    : header.findIndex(({ text }) => text === 'cycle');
  const columns = header.map(({ text, span }, index) => {
    const port = ports.find((each) => columnOf(each) === text);
    if (!port && index !== cycleColumn) throw new Fault(MESSAGES.stimulusColumn(text, ports.map(columnOf)), span);
    if (header.findIndex((other) => other.text === text) < index) throw new Fault(MESSAGES.duplicate(text), span);
    if (port?.direction === 'in') messages.set(text, []);
    if (port?.direction === 'out') refusals.set(port.channel.name, new Set());
    return port;
  });

  let cycle = 0;
  for (const row of rows) {
    const given = row[cycleColumn];
    if (given?.text) {
      const number = leafBits({ kind: 'unsigned', width: Math.log2(MAX_CYCLE) }, given.text, given.span);
      if (number < cycle) throw new Fault(MESSAGES.range('this cycle', number, cycle, MAX_CYCLE), given.span);
      cycle = Number(number);
    }
    for (const [index, cell] of row.entries()) {
      if (cell.text === '' || index === cycleColumn) continue;
      if (index >= header.length) throw new Fault(MESSAGES.stimulusWidth(header.length), cell.span);
      const { channel, direction } = columns[index]!;
      if (direction === 'in') messages.get(channel.name)!.push({ cycle, values: parseMessage(channel.types, cell) });
      else if (leafBits({ kind: 'bool', width: 1 }, cell.text, cell.span) === 0n)
        refusals.get(channel.name)!.add(cycle);
    }
    cycle++;
  }
  return { cycles: cycle, messages, refusals };
}
