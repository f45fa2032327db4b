/** Reads a command's arguments against its table entry. */
import { parseArgs } from 'node:util';
import { Refusal } from '../refusal.ts';
import type { Command, Invocation, OptionSpec } from './command.ts';
import { optionsOf } from './table.ts';

export function takesValue(spec: OptionSpec): boolean {
  return spec.value !== undefined || spec.choices !== undefined;
}

export function parseArguments(command: Command, args: readonly string[]): Invocation {
  const specs = optionsOf(command);
  const misuse = (text: string): Refusal => new Refusal('usage', text, `See verstak ${command.name} --help.`);
  const { tokens } = parseArgs({
    args: [...args],
    strict: false,
    tokens: true,
    options: Object.fromEntries(
      Object.entries(specs).map(([name, spec]) => [
        name,
        { type: takesValue(spec) ? 'string' : 'boolean', ...(spec.short && { short: spec.short }) } as const,
      ]),
    ),
  });

  const operands: string[] = [];
  const options: Record<string, string | boolean | string[]> = {};
  for (const token of tokens) {
    if (token.kind === 'positional') operands.push(token.value);
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(specs, name)) throw misuse(`${command.name} has no option ${rawName}`);
    const spec = specs[name];
    if (!takesValue(spec)) {
      if (value !== undefined) throw misuse(`${rawName} takes no value`);
      options[name] = true;
    } else if (!value || (!token.inlineValue && value.startsWith('--'))) {
      throw misuse(`${rawName} needs a value: ${spec.choices?.join(', ') ?? spec.value}`);
    } else if (spec.choices && !spec.choices.includes(value)) {
      throw misuse(`${rawName} must be one of ${spec.choices.join(', ')}, not "${value}"`);
    } else {
      options[name] = spec.repeatable ? [...((options[name] as string[] | undefined) ?? []), value] : value;
    }
  }

  const { least, most, usage } = command.operands;
  if (!options.help && operands.length < least) throw misuse(`${command.name} needs ${usage}`);
  if (operands.length > most) throw misuse(`${command.name} does not expect "${operands[most]}"`);
  return { operands, options } as Invocation;
}

/** Splits the values of an option such as `-g NAME=VALUE`. */
export function namedValues(option: string, values: readonly string[] = []): [name: string, value: string][] {
  return values.map((text) => {
    const equals = text.indexOf('=');
    if (equals <= 0) throw new Refusal('usage', `${option} needs a name, "=" and a value, not "${text}"`);
    return [text.slice(0, equals), text.slice(equals + 1)];
  });
}

export function wholeNumber(
  option: string,
  text: string | undefined,
  least = 0,
  most = Number.MAX_SAFE_INTEGER,
): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  const range = least === 0 && most === Number.MAX_SAFE_INTEGER ? '' : ` from ${least} to ${most}`;
  throw new Refusal('usage', `--${option} needs a whole number${range}, not "${text}"`);
}
