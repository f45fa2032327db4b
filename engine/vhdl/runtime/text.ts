/** VHDL strings in memory, to and from JavaScript strings. */
import type { Type } from '../model/index.ts';
import type { Long } from './arithmetic.ts';
import type { Raise, Registry } from './fault.ts';
import { fixedImage, formattedImage, image, imageInUnit, parseValue, plainImage } from './images.ts';
import { CELL, SPILL, type Memory } from './memory.ts';
import { runMessages } from './messages.ts';

/** The functions that give a string push it on the stack and leave its length in the spill register. */
export interface TextOperations {
  imageOf(type: number, value: Long): number;
  plainImageOf(type: number, value: Long): number;
  fixedImageOf(value: number, digits: number): number;
  formattedImageOf(value: number, format: number, formatLength: number): number;
  unitImageOf(type: number, value: Long, unit: Long, site: number): number;
  /** The position of the one character that stands for an enumeration value. */
  letterOf(type: number, value: number): number;
  /** A vector of `bit` in octal or hexadecimal. */
  digitsOf(address: number, width: number, bitsPerDigit: number): number;
  parseImage(type: number, address: number, length: number, site: number): Long;
}

export interface Text {
  readonly operations: TextOperations;
  read(address: number, length: number): string;
  positionsOf(text: string): number[];
}

const QUESTION_MARK = 63;

export function createText(memory: Memory, characters: readonly string[], types: Registry<Type>, raise: Raise): Text {
  const M = memory.words;

  function positionOf(letter: string): number {
    const code = letter.charCodeAt(0);
    if (characters[code] === letter) return code;
    return characters.includes(letter) ? characters.indexOf(letter) : QUESTION_MARK;
  }

  function read(address: number, length: number): string {
    let text = '';
    for (let i = 0; i < length; i++) text += characters[M[address + i * CELL] & 255];
    return text;
  }

  function push(text: string): number {
    const address = memory.operations.pushStack(text.length * CELL);
    for (let i = 0; i < text.length; i++) {
      M[address + i * CELL] = positionOf(text[i]);
      M[address + i * CELL + 1] = 0;
    }
    M[SPILL] = text.length;
    return address;
  }

  const isCharacter = (type: Type): boolean => type.standardName === 'std.standard.character';

  /** The literals of `character` are named in Latin-1, whatever letters this design keeps there. */
  function imageWith(form: typeof image, type: Type, value: Long): string {
    const position = Number(value);
    if (!isCharacter(type) || characters[position] === String.fromCharCode(position)) return form(type, value);
    return form === image ? `'${characters[position]}'` : characters[position];
  }

  function unitImageOf(typeIndex: number, value: Long, unit: Long, site: number): number {
    const type = types.items[typeIndex];
    const text = type.kind === 'physical' ? imageInUnit(type, value, unit) : undefined;
    return push(text ?? raise(site, runMessages.badValue(image(type, unit), `${type.name} that names a unit`)));
  }

  function digitsOf(address: number, width: number, bitsPerDigit: number): number {
    let text = '';
    for (let low = 0; low < width; low += bitsPerDigit) {
      let digit = 0;
      for (let lane = Math.min(low + bitsPerDigit, width) - 1; lane >= low; lane--) {
        digit = digit * 2 + ((M[address + (lane >> 5) * CELL] >>> lane) & 1);
      }
      text = digit.toString(16).toUpperCase() + text;
    }
    return push(text);
  }

  function parseImage(typeIndex: number, address: number, length: number, site: number): Long {
    const type = types.items[typeIndex];
    const text = read(address, length);
    return parseValue(type, text) ?? raise(site, runMessages.badValue(text, type.name));
  }

  function letterOf(typeIndex: number, value: number): number {
    const type = types.items[typeIndex];
    return isCharacter(type) ? value : positionOf(plainImage(type, value)[0]);
  }

  return {
    read,
    positionsOf: (text) => [...text].map(positionOf),
    operations: {
      imageOf: (type, value) => push(imageWith(image, types.items[type], value)),
      plainImageOf: (type, value) => push(imageWith(plainImage, types.items[type], value)),
      fixedImageOf: (value, digits) => push(fixedImage(value, digits)),
      formattedImageOf: (value, format, formatLength) => push(formattedImage(value, read(format, formatLength))),
      unitImageOf,
      letterOf,
      digitsOf,
      parseImage,
    },
  };
}
