/** The faults of the example core, and programs to look for them with. */
import { readFileSync } from 'node:fs';
import type { Subject } from '../../../engine/cosim/index.ts';
import { generate, type Request } from '../../../engine/generator/index.ts';
import type { Specification } from '../../../engine/isa/index.ts';
import { installedPath } from '../../../main/installation.ts';
import { MIPS_CORE } from './rigs.ts';

const declaration = MIPS_CORE.find(({ path }) => path.endsWith('faults.vhd'))?.text ?? '';
export const FAULTS = [...declaration.matchAll(/^ {4}(\w+)/gm)]
  .map(([, name]) => name)
  .filter((name) => name !== 'none');

/** Programs for the integer core, lazily. */
export async function* subjectsOf(
  specification: Specification,
  request: Request,
): AsyncGenerator<Subject & { executed: number }> {
  const readBeside = (path: string) => ({
    path,
    text: readFileSync(installedPath('engine/isa/specs/mips64', path), 'utf8'),
  });
  for await (const { program } of generate({ specification, readBeside }, { exclude: ['COP1'], ...request })) {
    if (!program) continue;
    const { image, text, cases, executed } = program;
    yield { name: `${request.strategy}`, program: image, source: { path: 'failing.s', text }, cases, executed };
  }
}
