/** Questions from the specification browser and the MMU inspector. */
import {
  InspectedRun,
  instructionOutline,
  mmuOutline,
  outlineOf,
  PART_INSTRUCTIONS,
  type Specification,
} from '../../engine/isa/index.ts';
import { RECORDING_PATH } from '../../engine/trace/program-layout.ts';
import type { Request, Result } from '../api/contract.ts';
import type { ProcessorResults } from '../api/processor-api.ts';
import { readBytes } from '../files/disk.ts';
import { confinedWorkspace } from '../files/workspace.ts';
import { programFile, programOf } from '../project/programs.ts';
import {
  parseRecording,
  recordedProgram,
  recordedSpecification,
  recordingOf,
  type Recording,
} from '../project/recording.ts';
import {
  bundledNames,
  bundledPaths,
  demandSpecification,
  openSpecification,
  refusingProblems,
  specificationChoices,
  SpecificationFiles,
} from '../project/specifications.ts';
import { Refusal } from '../refusal.ts';
import { openTrace } from './trace-jobs.ts';

export type ProcessorMethod = keyof ProcessorResults;

/** What the host adds to a request: the project's folder, and the trace of the run that it names. */
export interface Located {
  readonly folder: string;
  readonly tracePath?: string;
}

type InSpecification = Request<'processor.outline'> & Located;
type InRun = Pick<Request<'processor.access'>, 'subject' | 'part'> & Located;

/** A program that was not recorded is followed no further than this. */
const UNRECORDED_LIMIT = 1e8;
/** A label is looked for in so many parts. */
const SEARCHED_PARTS = 20;

function specificationOf({ folder, isa, overlays }: InSpecification): Specification {
  return demandSpecification(openSpecification(confinedWorkspace(folder), { isa, overlays }));
}

function recordingFor({ subject, folder, tracePath }: InRun): Recording {
  if ('run' in subject) {
    const trace = openTrace(tracePath!);
    const variable = trace.hierarchy.variable(RECORDING_PATH);
    if (!variable) throw new Refusal('not-a-program', 'this run is not one of a program');
    return parseRecording(String(trace.channel(variable.channel).changeAt(trace.endTime)?.value));
  }
  const workspace = confinedWorkspace(folder);
  const file = programFile(subject.program, readBytes(workspace.resolve(subject.program), subject.program));
  const opened = openSpecification(workspace, subject);
  demandSpecification(opened);
  return recordingOf(opened, file, { buffers: true, assertions: false, seed: 0 }, UNRECORDED_LIMIT);
}

/** The part that was asked about last. */
let latest: { readonly key: string; readonly program: string; readonly run: InspectedRun } | undefined;

/** Only the opening of the inspector reads the files again; its further questions are about the same run. */
function inspected(request: InRun, isOpening = false): NonNullable<typeof latest> {
  const key = JSON.stringify([request.folder, request.subject, request.part]);
  if (latest?.key === key && !isOpening) return latest;
  latest = undefined;
  const recording = recordingFor(request);
  const specification = demandSpecification(recordedSpecification(recording));
  const { program, diagnostics } = programOf(specification, recordedProgram(recording));
  if (!program) throw Refusal.of(diagnostics[0]);
  const run = new InspectedRun(specification, program, recording.model, recording.executed, request.part);
  return (latest = { key, program: recording.program.path, run });
}

function inspect(request: Request<'processor.inspect'> & Located): Result<'processor.inspect'> {
  const { place } = request;
  const first = request.part ?? ('instruction' in place ? Math.floor(place.instruction / PART_INSTRUCTIONS) : 0);
  for (let part = first; ; part++) {
    const { program, run } = inspected({ ...request, part }, true);
    const access = run.find(place);
    const searchesOn = 'label' in place && access === undefined && run.overview.hasMore && part < SEARCHED_PARTS;
    if (!searchesOn) return { program, overview: run.overview, access };
  }
}

const ANSWERS: { [M in ProcessorMethod]: (request: Request<M> & Located) => Result<M> | Promise<Result<M>> } = {
  'processor.choices': ({ folder }) => specificationChoices(confinedWorkspace(folder)),
  'processor.outline'({ folder, overlays, isa: wanted }) {
    const workspace = confinedWorkspace(folder);
    const choices = specificationChoices(workspace, overlays);
    const isa = choices.find((choice) => choice === wanted) ?? choices[0];
    const { specification, diagnostics } = openSpecification(workspace, { isa, overlays });
    const error = diagnostics.find(({ severity }) => severity === 'error');
    return {
      choices,
      isa,
      isBundled: bundledNames().includes(isa),
      outline: specification && outlineOf(specification),
      error,
    };
  },
  'processor.instruction'(request) {
    const instruction = specificationOf(request).instructions.find(({ name }) => name === request.name);
    return instruction ? instructionOutline(instruction) : null;
  },
  'processor.mmu': (request) => mmuOutline(specificationOf(request), request.kind),
  'processor.bundledFiles'({ isa }) {
    if (!bundledNames().includes(isa))
      throw new Refusal('no-specification', `there is no bundled specification ${isa}`);
    const files = new SpecificationFiles(confinedWorkspace(''), {});
    return bundledPaths(isa).map((path) => ({
      name: path.slice(path.lastIndexOf('/') + 1),
      text: files.read(path)!.text,
    }));
  },
  'processor.inspect': inspect,
  'processor.accesses': (request) => inspected(request).run.rows(request.first, request.count),
  'processor.access': (request) => inspected(request).run.picture(request.access) ?? null,
  'processor.nextAccess': (request) => inspected(request).run.next(request.from, request.step, request.wanted) ?? null,
};

export function answerProcessor(method: ProcessorMethod, request: object): Promise<unknown> {
  return refusingProblems(() => ANSWERS[method](request as never));
}
