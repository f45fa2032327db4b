/** Turns units into JavaScript functions. */
import { outsideHeap } from '../kernel/state.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { CALL_MARK, LOOP_MARK } from './code.ts';
import type { Form } from './forms.ts';
import { ENTRY, INSTANCE, OWN_FUNCTION, SUSPENDED_CALLS, type Unit } from './unit.ts';

/** Up to this many copies keep their own code, in which the numbers are constants to the optimiser. */
const MOST_COPIES = 4;
/** Copies are not worth their time in the optimiser once the design's code is this long. */
const ROOMY_CODE_LENGTH = 200_000;
/** A switch of direct calls is quicker than a table of functions, until it grows long to optimise. */
const MOST_DIRECT_CALLS = 200;
const TABLE = 'P';

export type Operations = Readonly<Record<string, unknown>>;

const textOf = (unit: Unit): string => unit.functions.join('\n');

/** The subprograms of packages that some units reach. */
export function globalsOf(units: readonly Unit[]): Set<Unit> {
  const found = new Set(units.flatMap((unit) => [...unit.needs]));
  for (const unit of found) for (const needed of unit.needs) found.add(needed);
  return found;
}

function instantiate(
  runtime: Runtime,
  operations: Operations,
  table: Int32Array,
  source: string,
): (unit: number) => unknown {
  const header = `'use strict';\nconst { ${Object.keys(operations).join(', ')} } = operations;\n`;
  // Constants of the enclosing function, rather than parameters, let the optimiser embed the arrays and inline calls.
  const arrays = `const M = words, F = reals, ${TABLE} = table, ${SUSPENDED_CALLS} = [], ${INSTANCE} = 0;\n`;
  const factory = new Function('operations', 'words', 'reals', 'table', header + arrays + source);
  return factory(operations, runtime.memory.words, runtime.memory.reals, table) as (unit: number) => unknown;
}

function globalText(units: readonly Unit[]): string {
  return [...globalsOf(units)].map((unit) => textOf(unit).replaceAll(OWN_FUNCTION, `${unit.globalName}_`)).join('\n');
}

/** Links one unit that will run once. `eachLoop` is a statement to put in each loop. */
export function linkOne(runtime: Runtime, operations: Operations, unit: Unit, eachLoop = ''): () => unknown {
  const source = `${globalText([unit])}\n${textOf(unit)}\nreturn ${ENTRY};`.replaceAll(LOOP_MARK, eachLoop);
  const entry = instantiate(runtime, operations, new Int32Array(0), source);
  return () => entry(0);
}

export interface LinkedDesign {
  /** Calls the entry of a unit, by its place in the list. A process returns the number of the wait that it is then in. */
  run(unit: number): number;
  /** The sites of the VHDL calls that were under way when an error was thrown, innermost first. */
  callSites(error: Error): number[];
}

/** The two lines that `new Function` puts first, and the three of our own header. */
const HEADER_LINES = 5;

function callSitesIn(source: string, { stack = '' }: Error): number[] {
  const lines = source.split('\n');
  return [...stack.matchAll(/<anonymous>:(\d+):\d+/g)].flatMap(([, line]) => {
    const site = CALL_MARK.exec(lines[Number(line) - 1 - HEADER_LINES] ?? '');
    return site ? [Number(site[1])] : [];
  });
}

/** The table begins with two words for each unit: which function it runs, and where its own numbers are. */
function dispatcher(entries: readonly string[]): string {
  const head = `return function run(unit) {\nconst ${INSTANCE} = ${TABLE}[2 * unit + 1], entry = ${TABLE}[2 * unit];`;
  if (entries.length > MOST_DIRECT_CALLS)
    return `const entries = [${entries.join(', ')}];\n${head}\nreturn entries[entry](${INSTANCE});\n};`;
  const cases = entries.map((name, i) => `case ${i}: return ${name}(${INSTANCE});`);
  return `${head}\nswitch (entry) {\n${cases.join('\n')}\n}\nreturn 0;\n};`;
}

export function linkAll(runtime: Runtime, operations: Operations, units: readonly Unit[]): LinkedDesign {
  const texts: string[] = [];
  const table = units.flatMap(() => [0, 0]);
  const families = Map.groupBy(units.keys(), (index) => units[index].sealed?.form as Form);
  const isRoomy =
    [...families].reduce((sum, [form, members]) => sum + form.length * members.length, 0) < ROOMY_CODE_LENGTH;
  for (const [form, members] of families) {
    const numbers = members.map((index) => units[index].sealed?.numbers as readonly number[]);
    if (members.length <= (isRoomy ? MOST_COPIES : 1)) {
      members.forEach((index, i) => (table[2 * index] = texts.push(form.fill(numbers[i])) - 1));
      continue;
    }
    const { text, rows } = form.share(numbers, (column) => `${TABLE}[${INSTANCE} + ${column}]`);
    texts.push(text);
    members.forEach((index, member) => {
      table[2 * index] = texts.length - 1;
      table[2 * index + 1] = table.length;
      for (const number of rows[member]) table.push(number);
    });
  }
  const named = texts.map((text, i) => text.replaceAll(OWN_FUNCTION, `u${i}_`));
  const entries = texts.map((_, i) => ENTRY.replace(OWN_FUNCTION, `u${i}_`));
  const source = `${globalText(units)}\n${named.join('\n')}\n${dispatcher(entries)}`;
  const numbers = outsideHeap(table.length);
  numbers.set(table);
  return {
    run: instantiate(runtime, operations, numbers, source) as LinkedDesign['run'],
    callSites: (error) => callSitesIn(source, error),
  };
}
