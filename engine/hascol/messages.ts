/** Everything that the HaSCoL engine says. */
import type { Message } from '../core/diagnostic.ts';
import { codePointOf, describeCharacter, fixFor, latinTwin, pastedCharacter } from '../core/pasted-characters.ts';

function message(code: string, text: string, hint?: string): Message {
  return { code: `hascol-${code}`, text, hint };
}

function character(text: string): Message {
  const pasted = pastedCharacter(text);
  if (pasted) {
    const fix = fixFor(pasted.meant === '/=' ? { ...pasted, meant: '!=' } : pasted);
    return message('pasted-character', `${pasted.name} (${codePointOf(text)}) cannot stand here`, fix);
  }
  const word = { '&': 'and', '!': 'not', '^': 'xor', '~': 'not' }[text];
  return message('character', `${describeCharacter(text)} cannot stand here`, word && `Write "${word}".`);
}

export const MESSAGES = {
  character,
  foreignLetter(letter: string, onlyLooksLatin: boolean): Message {
    const found = describeCharacter(letter);
    const twin = latinTwin(letter);
    return onlyLooksLatin
      ? message(
          'lookalike',
          `this name contains ${found}, which only looks like the Latin '${twin}'`,
          `Retype it as the Latin '${twin}'.`,
        )
      : message(
          'character',
          `a name cannot contain ${found}`,
          'Write names in Latin letters. Other letters may stand in comments.',
        );
  },
  number: (text: string): Message => message('number', `"${text}" is not a number`, 'Write 42, 0x2A or 0b101010.'),
  expected: (what: string, found: string): Message => message('syntax', `expected ${what}, found ${found}`),
  limit: (what: string, most: number): Message => message('limit', `${what} is past the limit of ${most}`),

  undeclared: (name: string): Message => message('undeclared', `"${name}" is not declared`),
  invisible: (name: string, reason: string): Message =>
    message('invisible', `"${name}" is not visible here: ${reason}`),
  duplicate: (name: string): Message => message('duplicate', `"${name}" is declared twice`),
  circular: (name: string): Message =>
    message(
      'circular',
      `"${name}" is defined through itself`,
      'Hardware has a fixed size, so nothing may be recursive.',
    ),
  wrongKind: (name: string, is: string, wanted: string, hint?: string): Message =>
    message('wrong-kind', `"${name}" is ${is}, not ${wanted}`, hint),
  notConstant: (what: string): Message => message('not-constant', `${what} must be a constant`),
  range: (what: string, value: bigint | string, low: bigint | number, high: bigint | number): Message =>
    message('range', `${what} is ${value}, outside ${low} to ${high}`),
  mismatch: (wanted: string, found: string): Message => message('type', `expected ${wanted}, found ${found}`),
  operands: (operator: string, types: readonly string[]): Message =>
    message('type', `"${operator}" does not apply to ${types.join(' and ')}`),
  noCommonType: (what: string, a: string, b: string): Message =>
    message('type', `${what} is ${a} in one branch and ${b} in the other`),
  noField: (type: string, field: string): Message => message('no-field', `${type} has no field "${field}"`),
  count: (name: string, noun: string, wanted: number, found: number): Message =>
    message('count', `${name} takes ${wanted} ${noun}${wanted === 1 ? '' : 's'}, not ${found}`),
  unsizedLiteral: (): Message =>
    message(
      'unsized',
      'a decimal number has no width to concatenate',
      'Write it in binary or hexadecimal, or cast it: bits(4)(3).',
    ),
  externalName: (path: string): Message =>
    message('external-name', `"${path}" is not of the form library.package.function`),
  externalOnlyInVhdl: (path: string): Message =>
    message(
      'external',
      `the function ${path} exists only in VHDL`,
      'Emit VHDL, or run the device from a VHDL test bench.',
    ),

  misplacedWait: (name: string): Message =>
    message(
      'misplaced-wait',
      `a wait on "${name}" must be one of the terms that "and" joins in the condition of an "if"`,
      `Write plain ${name} to ask whether it has a message.`,
    ),
  waitParameter: (): Message => message('wait-parameter', 'a wait takes names for the values of the message'),
  waitedTwice: (name: string): Message => message('waited-twice', `this condition waits on "${name}" twice`),
  direction: (name: string, direction: string, action: string): Message =>
    message('direction', `cannot ${action} "${name}", which is an ${direction} channel`),
  needsPort: (name: string, ports: readonly string[]): Message =>
    message('port', `"${name}" has ports, so one must be named`, `Write ${name}'${ports[0]}.`),
  noPort: (name: string, port: string): Message => message('port', `"${name}" has no port "${port}"`),
  inputPorts: (name: string): Message =>
    message(
      'port',
      `the in channel "${name}" cannot have ports`,
      'Give the ports to the channel that it is connected to.',
    ),
  secondSender: (name: string): Message =>
    message(
      'second-sender',
      `"${name}" has a second sender`,
      "Give each sender a port of its own: declare c(T)[A, B] and send c'A(x).",
    ),
  secondWriter: (name: string): Message =>
    message(
      'second-writer',
      `"${name}" has a second writer`,
      "Give each writer a port of its own: declare data v[A, B] : T and write v'A := x.",
    ),
  notAssignable: (): Message =>
    message('not-assignable', 'only a register or a data variable, or a part of one, can be assigned'),
  connectedTwice: (name: string): Message => message('connected-twice', `"${name}" is connected twice`),
  instantLoop: (): Message =>
    message('instant-loop', 'the body of a loop must take at least one cycle on every path', 'End it with "; skip".'),
  dataCycle: (path: string): Message =>
    message(
      'data-cycle',
      `data depends on itself within one cycle: ${path}`,
      'Break the cycle with ";" or a register.',
    ),
  nonMonotoneCycle: (path: string): Message =>
    message(
      'non-monotone-cycle',
      `a control signal depends on its own absence within one cycle: ${path}`,
      'Break the cycle with ";" or a register.',
    ),
  noSender: (name: string): Message => message('no-sender', `nothing sends on "${name}"`),
  noReader: (name: string): Message => message('no-reader', `nothing waits on "${name}", so a send on it never ends`),

  stimulusColumn: (name: string, known: readonly string[]): Message =>
    message(
      'stimulus-column',
      `the device has no input "${name}"`,
      `The header names the columns, which can be: ${known.join(', ')}.`,
    ),
  stimulusValue: (text: string, wanted: string): Message => message('stimulus-value', `"${text}" is not ${wanted}`),
  stimulusFormatted: (text: string): Message =>
    message(
      'stimulus-formatted',
      `"${text}" can be read in more than one way`,
      'Save plain numbers: no brackets, exponents or thousands separators.',
    ),
  stimulusWidth: (columns: number): Message =>
    message('stimulus-width', `this row has more cells than the ${columns} of the header`),
  stimulusQuote: (): Message => message('stimulus-quote', 'a quoted cell must end with its closing quote'),
  deadlock: (cycles: number, channels: string): Message =>
    message('deadlock', `deadlock: after ${cycles} cycles, a message on ${channels} can never be delivered`),
  leftWaiting: (channels: string): Message =>
    message('left-waiting', `the run ended with messages still waiting on ${channels}`),
};
