/** Benches of expressions on random operands, for the packages whose only judge is GHDL. */
import type { Transcript } from '../../../support/ghdl.ts';
import { times, type Seeded } from '../../../support/seeded.ts';

/** A literal, or a variable that takes a new value for each sample. */
export type Slot = string | { readonly subtype: string; readonly value: () => string };

export interface FormulaSet {
  readonly name: string;
  readonly packages: readonly string[];
  /** Overloads of `show`, which turns a result into a string. */
  readonly declarations: string;
  /** Expressions in which each `{name}` is filled by the slot of that name. */
  readonly formulas: readonly string[];
  /** Called once for each use of a formula, so that its slots can agree with one another. */
  readonly slots: (random: Seeded) => Record<string, () => Slot>;
  /** The relative difference allowed between reals. */
  readonly tolerance?: number;
}

const SAMPLES = 8;

const COMMON_SHOWS = ['boolean', 'integer', 'real', 'std_ulogic']
  .map((type) => `function show (v : ${type}) return string is begin return ${type}'image(v); end;`)
  .join('\n  ');

/** Shows a vector as its range and its elements. */
export const showVector = (type: string) => `
  function show (v : ${type}) return string is
    variable elements : std_ulogic_vector(1 to v'length);
  begin
    for i in v'range loop elements(abs (i - v'left) + 1) := v(i); end loop;
    return integer'image(v'left) & ":" & integer'image(v'right) & " " & to_string(elements);
  end;`;

export const realLiteral = (value: number) => value.toExponential(16);

export interface FormulaBench {
  readonly text: string;
  /** What each report of the run is about. */
  readonly captions: readonly string[];
}

export function formulaBench(random: Seeded, set: FormulaSet, rounds: number): FormulaBench {
  const captions: string[] = [];
  const processes = times(rounds * set.formulas.length, (number) => {
    const slots = set.slots(random);
    const variables: { subtype: string; values: string[] }[] = [];
    const expression = set.formulas[number % set.formulas.length].replace(/\{(\w+)\}/g, (_, name: string) => {
      const slot = slots[name]();
      if (typeof slot === 'string') return slot;
      return `x${variables.push({ subtype: slot.subtype, values: times(SAMPLES, slot.value) }) - 1}`;
    });
    const operands = (sample: number) => variables.map(({ subtype, values }) => `${subtype} ${values[sample]}`);
    captions.push(...times(SAMPLES, (sample) => `${expression} of ${operands(sample).join(', ')}`));
    const declarations = variables.map(
      ({ subtype, values }, index) => `
    type list${index} is array (1 to ${SAMPLES}) of ${subtype};
    constant values${index} : list${index} := (${values.join(', ')});
    variable x${index} : ${subtype};`,
    );
    return `
  process${declarations.join('')}
  begin
    wait for ${number} ns;
    for i in 1 to ${SAMPLES} loop
      ${variables.map((_, index) => `x${index} := values${index}(i);`).join(' ')}
      report "" & ${/^(to_.?string|show|via)/.test(expression) ? expression : `show(${expression})`};
    end loop;
    wait;
  end process;`;
  });
  const text = `use std.textio.all;
library ieee;
${['std_logic_1164', ...set.packages].map((name) => `use ieee.${name}.all;`).join('\n')}
entity bench is end entity;
architecture formulas of bench is
  ${COMMON_SHOWS}${set.declarations}
begin${processes.join('\n')}
end architecture;
`;
  return { text, captions };
}

const REAL = /-?\d\.\d+(?:e[+-]?\d+)?/g;

function agree(actual: string, expected: string, tolerance: number | undefined): boolean {
  if (actual === expected || tolerance === undefined) return actual === expected;
  const [ours, theirs] = [actual, expected].map((text) => (text.match(REAL) ?? []).map(Number));
  const scale = Math.max(1, ...theirs.map(Math.abs));
  const close = theirs.every((value, index) => Math.abs(value - ours[index]) <= tolerance * scale);
  return close && actual.replace(REAL, '') === expected.replace(REAL, '');
}

/** A line for each result that differs from the judge's. */
export function differences(set: FormulaSet, bench: FormulaBench, run: Transcript, judge: Transcript): string[] {
  const [actual, expected] = [run, judge].map(({ reports }) =>
    reports.filter(({ severity }) => severity === 'note').map(({ message }) => message),
  );
  return bench.captions.flatMap((caption, index) =>
    index in actual && agree(actual[index], expected[index], set.tolerance)
      ? []
      : [`${caption} gives ${actual[index]}, not ${expected[index]}`],
  );
}
