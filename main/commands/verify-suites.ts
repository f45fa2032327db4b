/** The programs that `verify` runs: from strategies, from templates and from files. */
import { posix } from 'node:path';
import { decodeSource, type Encoding } from '../../engine/core/decode.ts';
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { SourceText } from '../../engine/core/source.ts';
import type { Subject } from '../../engine/cosim/index.ts';
import { generate, PIPELINE_FILE, STRATEGIES, type Processor, type Request } from '../../engine/generator/index.ts';
import type { Assembled } from '../../engine/isa/index.ts';
import { readBytes } from '../files/disk.ts';
import type { Workspace } from '../files/workspace.ts';
import { programFile, programOf } from '../project/programs.ts';
import { Refusal } from '../refusal.ts';
import { wholeNumber } from './arguments.ts';
import type { Invocation } from './command.ts';
import type { VerifyOptions } from './verify-options.ts';

const CASES = 1000;
/** A random case is some hundreds of instructions. */
const RANDOM_CASES = 50;
/** Short programs fail sooner, and shrink faster. */
const CASES_PER_PROGRAM = 100;

export interface Suite {
  readonly name: string;
  subjects(): AsyncIterable<Subject> | Iterable<Subject>;
}

export interface SuiteSetting {
  readonly processor: Processor;
  readonly workspace: Workspace;
  readonly encoding?: Encoding;
  readonly exclude: readonly string[];
  /** The folder that a generated program is written to if it fails. */
  readonly out: string;
}

function demandProgram({ program, diagnostics }: Assembled): Subject['program'] {
  if (program) return program;
  throw Refusal.of(diagnostics.find(({ severity }) => severity === 'error') as Diagnostic);
}

function generated(name: string, request: Request, { processor, out }: SuiteSetting): Suite {
  return {
    name,
    async *subjects() {
      let number = 0;
      for await (const { program } of generate(processor, request)) {
        if (!program) continue;
        const source = { path: posix.join(out, 'failing.s'), text: program.text };
        yield { name: `${name} program ${++number}`, program: program.image, source, cases: program.cases };
      }
    },
  };
}

function fromFile(path: string, { processor, workspace, encoding }: SuiteSetting): Suite {
  const file = programFile(path, readBytes(workspace.resolve(path), path), encoding);
  const program = demandProgram(programOf(processor.specification, file));
  return { name: path, subjects: () => [{ name: path, program, source: 'text' in file ? file : undefined }] };
}

function strategyNamed(name: string): Request['strategy'] {
  const found = STRATEGIES.find((each) => each === name);
  if (!found) throw new Refusal('usage', `--strategy must be one of ${STRATEGIES.join(', ')}, not "${name}"`);
  return found;
}

/** Simple things first, so that a fault shows in the plainest case that has it. */
function applicableStrategies({ specification, readBeside }: Processor): string[] {
  const hasBuffers = specification.mmu !== undefined && specification.buffers.length > 0;
  const hasPipeline = readBeside(PIPELINE_FILE) !== undefined;
  return [
    'single',
    ...(hasPipeline ? ['pipeline'] : []),
    'branch',
    ...(hasBuffers ? ['mmu'] : []),
    'combinatorial',
    'random',
  ];
}

export function suitesOf(options: Invocation<VerifyOptions>['options'], setting: SuiteSetting): Suite[] {
  const { template: templates = [], program: programs = [] } = options;
  const isChosen = templates.length + programs.length > 0;
  const strategies = options.strategy ?? (isChosen ? [] : applicableStrategies(setting.processor));
  const request = (cases: number): Request => ({
    seed: wholeNumber('seed', options.seed) ?? 1,
    count: options.count === 'all' ? undefined : (wholeNumber('count', options.count, 1) ?? cases),
    length: wholeNumber('length', options.length, 1),
    exclude: setting.exclude,
    casesPerProgram: Math.min(CASES_PER_PROGRAM, cases / 5),
  });
  const template = (path: string): SourceText => ({
    path,
    text: decodeSource(readBytes(setting.workspace.resolve(path), path), setting.encoding).text,
  });
  return [
    ...programs.map((path) => fromFile(path, setting)),
    ...templates.map((path) => generated(path, { ...request(CASES), template: template(path) }, setting)),
    ...strategies.map((name) =>
      generated(name, { ...request(name === 'random' ? RANDOM_CASES : CASES), strategy: strategyNamed(name) }, setting),
    ),
  ];
}
