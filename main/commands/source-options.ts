/** The options of every command that reads a design. */
import { VHDL_STANDARDS } from '../project/languages.ts';
import type { OptionSpecs } from './command.ts';

export const SOURCE_OPTIONS = {
  std: { choices: VHDL_STANDARDS, help: 'Hold strictly to one revision of VHDL (default: accept a mix)' },
  work: { value: 'NAME', help: 'The library that PATH goes into (default: work)' },
  lib: { value: 'NAME=PATH', repeatable: true, help: 'Add a file or folder to a library' },
  encoding: { value: 'NAME', help: 'The encoding of the sources, such as cp1251 (default: detect)' },
} as const satisfies OptionSpecs;
