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

/** The cases of each directed strategy in a suite of a given scale. */
const DIRECTED = { single: 1000, pipeline: 300, branch: 60, mmu: 300, combinatorial: 300 } as const;

export async function directedSuite(specification: Specification, seed: number, scale = 1) {
  const subjects = [];
  for (const [strategy, cases] of Object.entries(DIRECTED)) {
    const request = { strategy: strategy as keyof typeof DIRECTED, seed, count: cases * scale, casesPerProgram: 100 };
    for await (const subject of subjectsOf(specification, request)) subjects.push(subject);
  }
  return subjects;
}
