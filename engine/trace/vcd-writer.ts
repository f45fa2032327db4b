/**
 * Writes a Value Change Dump (IEEE 1364) with two extensions that GTKWave reads: all nine logic values, and `string`
 * variables for enumerations and text.
 */
import { LOGIC_CHARACTERS } from './values.ts';
import { bitWidth, safeName, significantBits, variableName } from './vcd-values.ts';
import type { TraceScope, TraceType, TraceValue, TraceWriter } from './writer.ts';

/** Gives the whole line for a new value of one channel. */
type LineFormat = (value: TraceValue) => string;

const FLUSH_LENGTH = 1 << 16;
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

function lineFormat(type: TraceType, code: string): LineFormat {
  const ending = ` ${code}\n`;
  switch (type.kind) {
    case 'logic': {
      const lines = SCALAR_VALUES.map((value) => `${value}${code}\n`);
      return (value) => lines[value as number];
    }
    case 'enumeration': {
      const lines = type.literals.map((literal) => `s${escapeText(literal)}${ending}`);
      return (value) => lines[value as number];
    }
    case 'vector':
    case 'integer': {
      const width = bitWidth(type);
      return (value) => `b${typeof value === 'string' ? value.toLowerCase() : significantBits(value, width)}${ending}`;
    }
    case 'real':
      return (value) => `r${value}${ending}`;
    case 'text':
      return (value) => `s${escapeText(String(value))}${ending}`;
  }
}

function variableType(type: TraceType): string {
  if (type.kind === 'real') return 'real 64';
  if (type.kind === 'enumeration' || type.kind === 'text') return 'string 1';
  return `${type.kind === 'integer' ? 'integer' : 'reg'} ${bitWidth(type)}`;
}

/** `write` gets the file in pieces of some 64 KB, to be stored as UTF-8. */
export function createVcdWriter(write: (text: string) => void): TraceWriter {
  const formats: LineFormat[] = [];
  let pending = '';
  let stamped: number | bigint = -1;
  let now: number | bigint = 0;

  function append(text: string): void {
    pending += text;
    if (pending.length >= FLUSH_LENGTH) flush();
  }

  function flush(): void {
    write(pending);
    pending = '';
  }

  function declareScope(scope: TraceScope): void {
    append(`$scope module ${safeName(scope.name)} $end\n`);
    for (const child of scope.children) {
      if (child.kind === 'variable') {
        const code = identifierCode(child.channel);
        formats[child.channel] ??= lineFormat(child.type, code);
        append(`$var ${variableType(child.type)} ${code} ${variableName(child)} $end\n`);
      } else {
        declareScope(child);
      }
    }
    append('$upscope $end\n');
  }

  return {
    declare(roots) {
      append('$version Verstak $end\n$timescale 1 fs $end\n');
      roots.forEach(declareScope);
      append('$enddefinitions $end\n');
    },
    advance(time) {
      now = time;
    },
    change(channel, value) {
      if (stamped !== now) {
        stamped = now;
        pending += `#${now}\n`;
      }
      append(formats[channel](value));
    },
    finish(endTime) {
      if (endTime > stamped) pending += `#${endTime}\n`;
      flush();
    },
  };
}
