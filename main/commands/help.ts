/** Help pages, written from the command table. */
import type { Command, OptionSpec } from './command.ts';
import { optionsOf } from './table.ts';

const WIDEST_LEFT_COLUMN = 28;

function columns(rows: readonly (readonly [string, string])[], widest = WIDEST_LEFT_COLUMN): string {
  const width = Math.max(...rows.map(([left]) => left.length).filter((length) => length <= widest));
  const row = (left: string, right: string): string =>
    left.length > width ? `  ${left}\n  ${' '.repeat(width)}  ${right}\n` : `  ${left.padEnd(width)}  ${right}\n`;
  return rows.map(([left, right]) => row(left, right)).join('');
}

function optionUsage(name: string, spec: OptionSpec): string {
  const value = spec.choices?.join('|') ?? spec.value;
  return `${spec.short ? `-${spec.short}, ` : ''}--${name}${value ? ` ${value}` : ''}`;
}

export function commandHelp(command: Command): string {
  const options = Object.entries(optionsOf(command)).map(
    ([name, spec]) => [optionUsage(name, spec), spec.help + (spec.repeatable ? '; may be repeated' : '')] as const,
  );
  const examples = command.examples.map(([line, meaning]) => [`verstak ${line}`, meaning] as const);
  return [
    `${command.summary}.\n`,
    `Usage: verstak ${command.name} ${command.operands.usage} [OPTION]...\n`,
    `Options:\n${columns(options)}`,
    `Examples:\n${columns(examples, Infinity)}`,
  ].join('\n');
}

export function overview(commands: readonly Command[]): string {
  return [
    'Verstak, an offline workbench for hardware verification.\n',
    'Usage: verstak COMMAND [ARGUMENT]...\n',
    `Commands:\n${columns(commands.map(({ name, operands, summary }) => [`${name} ${operands.usage}`, summary]))}`,
    'verstak COMMAND --help gives the options and examples; verstak --version gives the version.\n' +
      'Exit status: 0 success, 1 the design failed, 2 bad input or usage, 70 a bug in Verstak.\n',
  ].join('\n');
}
