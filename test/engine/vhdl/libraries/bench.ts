/** Writes trials as a VHDL bench, and reads its reports back. */
import type { Transcript } from '../../../support/ghdl.ts';
import { isVector, type Range, type Subject } from './operation.ts';
import type { Shape, Trial } from './trials.ts';

const SHOW = `
  function image (v : std_logic_vector) return string is
    constant names : string(1 to 9) := "UX01ZWLH-";
    alias elements : std_logic_vector(1 to v'length) is v;
    variable text : string(1 to v'length);
  begin
    if v'length = 0 then
      return "null";
    end if;
    for i in text'range loop
      text(i) := names(std_ulogic'pos(elements(i)) + 1);
    end loop;
    return integer'image(v'left) & ":" & integer'image(v'right) & " " & text;
  end function;

  function bits_image (v : bit_vector) return string is
    constant elements : std_logic_vector(v'range) := to_stdlogicvector(v);
  begin
    return image(elements);
  end function;`;

const rangeText = ({ left, right, ascending }: Range) => `${left} ${ascending ? 'to' : 'downto'} ${right}`;

function subtype({ type, range, margins }: Shape): string {
  if (!isVector(type)) return /^(size|places|count|natural)$/.test(type) ? 'integer' : type;
  const step = range.ascending ? 1 : -1;
  const whole = { ...range, left: range.left - step * margins[0], right: range.right + step * margins[1] };
  return `${type}(${rangeText(whole)})`;
}

function literal(subject: Subject, { type, margins }: Shape, operand: string): string {
  if (type === 'bit' || type === 'std_ulogic') return `'${operand}'`;
  if (!isVector(type)) return operand.replace('-2147483648', "integer'low");
  // Whatever leaks in from beside the slice spoils the result.
  const margin = subject.ofBits || type === 'bit_vector' ? '1' : '1-';
  return `"${''.padEnd(margins[0], margin)}${operand}${''.padEnd(margins[1], margin)}"`;
}

function imageOf(subject: Subject, type: string, expression: string): string {
  const value = `${type}'(${expression})`;
  if (type === 'string') return value;
  if (!isVector(type)) return `${type}'image(${value})`;
  return subject.ofBits || type === 'bit_vector'
    ? `bits_image(bit_vector(${value}))`
    : `image(std_logic_vector(${value}))`;
}

function trialText(subject: Subject, { operation, shapes, samples }: Trial, number: number): string {
  const declarations: string[] = [];
  const variables: string[] = [];
  const assignments: string[] = [];
  shapes.forEach((shape, index) => {
    const name = `x${index}`;
    const values = samples.map(({ operands }) => literal(subject, shape, operands[index]));
    if (shape.storage === 'constant') {
      declarations.push(`constant ${name} : ${subtype(shape)} := ${values[0]};`);
      return;
    }
    declarations.push(
      `type ${name}_list is array (0 to ${values.length - 1}) of ${subtype(shape)};`,
      `constant ${name}_values : ${name}_list := (${values.map((value, at) => `${at} => ${value}`).join(', ')});`,
    );
    (shape.storage === 'signal' ? declarations : variables).push(`${shape.storage} ${name} : ${subtype(shape)};`);
    assignments.push(`${name} ${shape.storage === 'signal' ? '<=' : ':='} ${name}_values(i);`);
  });
  const expression = operation.expression.replace(/\$(\d)/g, (_, index: string) => {
    const { margins, range } = shapes[+index];
    return margins[0] + margins[1] > 0 ? `x${index}(${rangeText(range)})` : `x${index}`;
  });
  return `
  trial_${number} : block
    ${declarations.join('\n    ')}
  begin
    process
      ${variables.join(' ')}
    begin
      wait for ${number} us;
      for i in 0 to ${samples.length - 1} loop
        ${assignments.join(' ')}
        wait for 1 ns;
        report "=" & ${imageOf(subject, operation.result, expression)};
      end loop;
      wait;
    end process;
  end block;`;
}

export function benchText(subject: Subject, trials: readonly Trial[]): string {
  const uses = ['std_logic_1164', ...subject.packages].map((name) => `use ieee.${name}.all;`);
  return `library ieee;
${uses.join('\n')}
entity bench is end entity;
architecture trials of bench is${SHOW}
begin${trials.map((trial, number) => trialText(subject, trial, number)).join('\n')}
end architecture;
`;
}

export interface Outcome {
  readonly results: readonly string[];
  /** The first sample that drew a warning, or -1. Later ones need not be reported one by one. */
  readonly firstWarning: number;
}

function comparable({ operation }: Trial, result: string): string {
  return operation.anyRange ? result.replace(/^\d+:\d+ /, '') : result;
}

export const expectedResults = (trial: Trial) => trial.samples.map(({ expected }) => comparable(trial, expected));

export function readOutcomes(trials: readonly Trial[], { reports }: Transcript): Outcome[] {
  let next = 0;
  return trials.map((trial) => {
    const results: string[] = [];
    let firstWarning = -1;
    while (results.length < trial.samples.length && next < reports.length) {
      const { severity, message } = reports[next++];
      if (severity === 'note') results.push(comparable(trial, message.slice(1).replaceAll("'", '')));
      else if (firstWarning < 0) firstWarning = results.length;
    }
    return { results, firstWarning };
  });
}

function describeSample({ operation, shapes, samples }: Trial, sample: number): string {
  const operands = shapes.map((shape, index) => {
    const slice = shape.margins[0] + shape.margins[1] > 0 ? ` sliced ${rangeText(shape.range)}` : '';
    return `${shape.storage} ${subtype(shape)}${slice} = ${samples[sample].operands[index]}`;
  });
  return `${operation.result}'(${operation.expression}) of ${operands.join(', ')}`;
}

/** A line for each trial whose results differ from the reference, or whose warnings differ from the judge's. */
export function faults(trials: readonly Trial[], outcomes: readonly Outcome[], judged = outcomes): string[] {
  return trials.flatMap((trial, index) => {
    const { results, firstWarning } = outcomes[index];
    const expected = expectedResults(trial);
    const wrong = expected.findIndex((result, sample) => result !== results[sample]);
    if (wrong >= 0) return [`${describeSample(trial, wrong)} gives ${results[wrong]}, not ${expected[wrong]}`];
    const wanted = judged[index].firstWarning;
    if (firstWarning === wanted) return [];
    const sample = Math.min(...[firstWarning, wanted].filter((at) => at >= 0));
    return [`${describeSample(trial, sample)} should ${sample === wanted ? '' : 'not '}warn`];
  });
}
