/** A program for a processor, from an assembly or ELF file. */
import { decodeSource, type Encoding } from '../../engine/core/decode.ts';
import type { SourceText } from '../../engine/core/source.ts';
import { assemble, isElf, Problem, readElf, type Assembled, type Specification } from '../../engine/isa/index.ts';

/** An assembly text, or the bytes of an executable. */
export type ProgramFile = SourceText | { readonly path: string; readonly elf: Uint8Array };

export function programFile(path: string, bytes: Uint8Array, encoding?: Encoding): ProgramFile {
  return isElf(bytes) ? { path, elf: bytes } : { path, text: decodeSource(bytes, encoding).text };
}

export function programOf(specification: Specification, file: ProgramFile): Assembled {
  try {
    return 'elf' in file
      ? { program: readElf(specification, file.elf, file.path), diagnostics: [] }
      : assemble(specification, file);
  } catch (thrown) {
    if (thrown instanceof Problem) return { diagnostics: [thrown.diagnostic] };
    throw thrown;
  }
}
