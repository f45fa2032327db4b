/**
 * Writes a Value Change Dump (IEEE 1364) with two extensions that GTKWave reads: all nine logic values, and `string`
 * variables for enumerations and text.
 */
import { LOGIC_CHARACTERS } from './values.ts';
import { VcdOutput } from './vcd-output.ts';
import { bitWidth, safeName, significantBits, variableName } from './vcd-values.ts';
import type { TraceScope, TraceType, TraceValue, TraceWriter } from './writer.ts';

interface Channel {
  readonly type: TraceType;
  readonly isLogic: boolean;
  /** It is a vector or an integer of at most 32 bits. */
  readonly isWord: boolean;
  /** Its code and the end of the line. */
  readonly ending: string;
}

const SCALAR_VALUES = [...LOGIC_CHARACTERS.toLowerCase()];

/** Printable ASCII but for `$`, so that no code reads as a keyword. */
const CODE_CHARACTERS = String.fromCharCode(...Array.from({ length: 94 }, (_, index) => 33 + index)).replace('$', '');

function identifierCode(channel: number): string {
  const last = CODE_CHARACTERS[channel % CODE_CHARACTERS.length];
  const rest = Math.floor(channel / CODE_CHARACTERS.length);
  return rest === 0 ? last : last + identifierCode(rest - 1);
}

/** A value ends at a blank, so blanks and control characters are written as C escapes. */
function escapeText(text: string): string {
  return text.replace(/[^!-[\]-~\u0080-\uffff]/g, (character) => {
    return `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  });
}

function channelOf(type: TraceType, code: string): Channel {
  const isWord = (type.kind === 'vector' || type.kind === 'integer') && bitWidth(type) <= 32;
  return { type, isLogic: type.kind === 'logic', isWord, ending: `${code}\n` };
}

/** The start of a line that is not one of the two common kinds. */
function valueText(type: TraceType, value: TraceValue): string {
  if (type.kind === 'enumeration') return `s${escapeText(type.literals[value as number])} `;
  if (type.kind === 'text') return `s${escapeText(String(value))} `;
  if (type.kind === 'real') return `r${value} `;
  return `b${significantBits(value, bitWidth(type)).toLowerCase()} `;
}

function variableType(type: TraceType): string {
  if (type.kind === 'real') return 'real 64';
  if (type.kind === 'enumeration' || type.kind === 'text') return 'string 1';
  return `${type.kind === 'integer' ? 'integer' : 'reg'} ${bitWidth(type)}`;
}

/** `write` gets the file in pieces of UTF-8, which it may keep. */
export function createVcdWriter(write: (bytes: Uint8Array) => void): TraceWriter {
  return createLendingVcdWriter((bytes) => write(bytes.slice()));
}

/** Quicker, for a `write` that is done with each piece when it returns. */
export function createLendingVcdWriter(write: (bytes: Uint8Array) => void): TraceWriter {
  const output = new VcdOutput(write);
  const channels: Channel[] = [];
  let stamped: number | bigint = -1;
  let now: number | bigint = 0;

  function declareScope(scope: TraceScope): void {
    output.text(`$scope module ${safeName(scope.name)} $end\n`);
    for (const child of scope.children) {
      if (child.kind === 'variable') {
        const { type } = child;
        const code = identifierCode(child.channel);
        channels[child.channel] ??= channelOf(type, code);
        output.text(`$var ${variableType(type)} ${code} ${variableName(child)} $end\n`);
      } else {
        declareScope(child);
      }
    }
    output.text('$upscope $end\n');
  }

  return {
    declare(roots) {
      output.text('$version Verstak $end\n$timescale 1 fs $end\n');
      roots.forEach(declareScope);
      output.text('$enddefinitions $end\n');
    },
    advance(time) {
      now = time;
    },
    change(number, value) {
      if (stamped !== now) {
        stamped = now;
        output.text(`#${now}\n`);
      }
      const channel = channels[number];
      if (channel.isLogic) output.text(SCALAR_VALUES[value as number]);
      else if (channel.isWord && typeof value === 'number') output.word(value);
      else output.text(valueText(channel.type, value));
      output.text(channel.ending);
    },
    finish(endTime) {
      if (endTime > stamped) output.text(`#${endTime}\n`);
      output.flush();
    },
  };
}
