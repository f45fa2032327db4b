/** Reads the values of signals as the instructions of a processor specification. */
import { Decoder, formatOperation } from '../../engine/isa/index.ts';
import { wordBits } from '../../engine/trace/values.ts';
import type { Request, Result } from '../api/contract.ts';
import { readBytes } from '../files/disk.ts';
import { confinedWorkspace } from '../files/workspace.ts';
import {
  demandSpecification,
  openSpecification,
  specificationChoices,
  type OpenedSpecification,
} from '../project/specifications.ts';
import type { InFolder } from './project-jobs.ts';
import { findNearest, openTrace } from './trace-jobs.ts';

let kept: { readonly folder: string; readonly isa: string; readonly opened: OpenedSpecification } | undefined;

function isUnchanged(folder: string, { files, specification }: OpenedSpecification): boolean {
  try {
    const present = (path: string): Uint8Array => readBytes(confinedWorkspace(folder).resolve(path), path);
    return specification !== undefined && files.every(({ path, bytes }) => Buffer.compare(present(path), bytes) === 0);
  } catch {
    return false;
  }
}

function disassembler(folder: string, isa: string): (bits: string) => string | null {
  if (kept?.folder !== folder || kept.isa !== isa || !isUnchanged(folder, kept.opened)) {
    kept = { folder, isa, opened: openSpecification(confinedWorkspace(folder), { isa }) };
  }
  const decoder = Decoder.of(demandSpecification(kept.opened));
  return (bits) => {
    const operation = /^[01]+$/.test(bits) ? decoder.decodeWord(BigInt(`0b${bits}`), bits.length) : undefined;
    return operation ? formatOperation(operation) : null;
  };
}

export function instructionSets({ folder }: InFolder<Request<'instructions.sets'>>): Result<'instructions.sets'> {
  return specificationChoices(confinedWorkspace(folder));
}

export function disassembleWords(
  request: InFolder<Request<'instructions.disassemble'>>,
): Result<'instructions.disassemble'> {
  return request.words.map(disassembler(request.folder, request.isa));
}

/** The text is the beginning of an instruction, up to the end of a word: `add` finds no `addiu`. */
export function findInstruction(
  request: InFolder<Request<'instructions.find'>> & { tracePath: string },
): Result<'instructions.find'> {
  const disassemble = disassembler(request.folder, request.isa);
  const wordsOf = (text: string): string =>
    `${text
      .toLowerCase()
      .match(/[^\s,()]+/g)
      ?.join(' ')} `;
  const wanted = wordsOf(request.text);
  return findNearest(openTrace(request.tracePath), request, (type) => (value) => {
    const text = disassemble(wordBits(type, value));
    return text !== null && wordsOf(text).startsWith(wanted);
  });
}
