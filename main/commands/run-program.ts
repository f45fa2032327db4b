/** `run`: a program on the model of a processor. */
import { closeSync, openSync } from 'node:fs';
import { diagnose, relatedPlace, type Diagnostic } from '../../engine/core/diagnostic.ts';
import { plainText } from '../../engine/core/format.ts';
import {
  hex,
  Machine,
  runToEnd,
  sourceAt,
  stepFormatter,
  stepJson,
  type Program,
  type ProgramResult,
  type Specification,
  type Step,
} from '../../engine/isa/index.ts';
import { INSTRUCTION_TIME } from '../../engine/trace/program-layout.ts';
import { readBytes, writeFully } from '../files/disk.ts';
import { createWaveFile } from '../files/wave-file.ts';
import { programFile, programOf } from '../project/programs.ts';
import { recordingOf, type Recording } from '../project/recording.ts';
import { openSpecification, refusingProblems } from '../project/specifications.ts';
import { attempt, Refusal } from '../refusal.ts';
import { wholeNumber } from './arguments.ts';
import { EXIT, type CommandContext, type Invocation, type Outcome } from './command.ts';
import type { RUN_OPTIONS } from './processor-options.ts';
import { ProgramWaves } from './run-waves.ts';
import { encodingOption } from './source-input.ts';
import { counted } from './wording.ts';

type Options = Invocation<typeof RUN_OPTIONS>['options'];

const DEFAULT_LIMIT = 1e9;
/** The workbench's waveforms end here, so that a long run stays fast. */
const WAVE_STEPS = 100_000;
const MAX_JSON_OUTPUT = 2 ** 24;
const WRITE_SIZE = 2 ** 16;

/** Takes the steps of a run, up to a limit. */
interface Sink {
  readonly limit: number;
  step(step: Step, number: number): void;
  finish(steps: number): void;
}

function traceSink(name: string, specification: Specification, { workspace, terminal }: CommandContext): Sink {
  const format = /\.jsonl?$/i.test(name) ? stepJson : stepFormatter(specification);
  const descriptor = name === '-' ? undefined : attempt(`write ${name}`, () => openSync(workspace.resolve(name), 'w'));
  let held = '';
  function flush(): void {
    if (descriptor === undefined) terminal.out(plainText(held));
    else attempt(`write ${name}`, () => writeFully(descriptor, Buffer.from(held)));
    held = '';
  }
  return {
    limit: Infinity,
    step(step, number) {
      held += format(step, number);
      if (held.length > WRITE_SIZE || descriptor === undefined) flush();
    },
    finish() {
      flush();
      if (descriptor !== undefined) closeSync(descriptor);
    },
  };
}

function sinksFor(machine: Machine, options: Options, context: CommandContext, recording: () => Recording): Sink[] {
  const { specification } = machine;
  const initial = (name: string, index: number): bigint => machine.read(name, index);
  const sinks = options.trace ? [traceSink(options.trace, specification, context)] : [];
  if (options.wave) {
    const file = createWaveFile(context.workspace, options.wave);
    const waves = new ProgramWaves(file.writer, specification, initial, false);
    sinks.push({
      limit: Infinity,
      step: (step, number) => waves.step(step, number),
      finish(steps) {
        waves.finish(steps, '');
        file.close();
      },
    });
  }
  if (context.observer?.trace) {
    const waves = new ProgramWaves(context.observer.trace, specification, initial, true);
    sinks.push({
      limit: WAVE_STEPS,
      step: (step, number) => waves.step(step, number),
      finish: (steps) => waves.finish(steps, JSON.stringify(recording())),
    });
  }
  return sinks;
}

/** Why a run did not end in an orderly way, at the line of the program and of the specification. */
function explain(
  { reason, text, span, pc }: ProgramResult,
  program: Program,
  { lastException }: Machine,
): Diagnostic[] {
  if (['halted', 'arrived', 'stuck', 'cancelled'].includes(reason)) return [];
  const related = span ? [relatedPlace('the specification says so here', span)] : [];
  if (lastException && reason !== 'unhandled-exception') {
    const message = `the last exception was ${lastException.name}, at ${hex(lastException.pc)}`;
    related.push(relatedPlace(message, sourceAt(program, lastException.pc)));
  }
  const hint = reason === 'limit' ? 'Raise it with --limit, if the program is not in an endless loop.' : undefined;
  return [diagnose('error', { code: reason, text: `${text}, at ${hex(pc)}`, hint }, sourceAt(program, pc), related)];
}

function summarise({ reason, passed, text }: ProgramResult, machine: Machine, name: string): string {
  const verdict = passed ? 'Passed' : reason === 'cancelled' ? 'Stopped' : 'Failed';
  const rates = Object.entries(machine.counts())
    .filter(([, { hits, misses }]) => hits + misses > 0)
    .map(([buffer, { hits, misses }]) => `${buffer} ${hits}/${hits + misses}`);
  const hits = rates.length > 0 ? ` Hits: ${rates.join(', ')}.` : '';
  return `${verdict}: ${name} ran ${counted(machine.executed, 'instruction')}; ${text}.${hits}`;
}

function registersOf(machine: Machine): Record<string, string | string[]> {
  const registers = machine.specification.storages.filter(({ kind }) => kind === 'reg');
  return Object.fromEntries(
    registers.map(({ name, count }) => {
      const values = Array.from({ length: Number(count) }, (_, index) => hex(machine.read(name, index)));
      return [name, count === 1n ? values[0] : values];
    }),
  );
}

function run({ operands: [path], options }: Invocation<typeof RUN_OPTIONS>, context: CommandContext): Outcome {
  const { workspace, terminal, observer } = context;
  const encoding = encodingOption(options.encoding);
  const limit = wholeNumber('limit', options.limit) ?? DEFAULT_LIMIT;
  const model = {
    buffers: !options['no-buffers'],
    assertions: options.assert === true,
    seed: wholeNumber('seed', options.seed) ?? 0,
  };
  const bytes = readBytes(workspace.resolve(path), path);
  const file = programFile(path, bytes, encoding);
  const opened = openSpecification(workspace, { ...options, encoding });
  observer?.sources([{ path, bytes }, ...opened.files]);
  const { specification } = opened;
  const { program, diagnostics: found = [] } = specification ? programOf(specification, file) : {};
  const diagnostics = [...opened.diagnostics, ...found];
  if (!specification || !program) {
    return {
      status: EXIT.badInput,
      summary: 'The program was not run.',
      diagnostics,
      details: { end: 'rejected', passed: false },
    };
  }

  const machine = new Machine(specification, model);
  if (program.entry === program.end) throw new Refusal('empty-program', `${path} has no instruction to begin with`);
  const sinks = sinksFor(machine, options, context, () => recordingOf(opened, file, model, machine.executed));
  const decoder = new TextDecoder();
  let output = '';
  let result: ProgramResult;
  try {
    result = runToEnd(machine, program, limit, {
      stepLimit: Math.max(0, ...sinks.map((sink) => sink.limit)),
      step(step, number) {
        for (const sink of sinks) if (number < sink.limit) sink.step(step, number);
      },
      output(printed) {
        const text = decoder.decode(printed, { stream: true });
        observer?.output(text);
        if (!options.json) terminal.out(plainText(text));
        else if (output.length < MAX_JSON_OUTPUT) output += text;
      },
      progress(executed) {
        terminal.flush();
        return observer?.progress(BigInt(executed) * BigInt(INSTRUCTION_TIME)) ?? !terminal.isInterrupted?.();
      },
    });
  } finally {
    for (const sink of sinks) sink.finish(Math.min(machine.executed, sink.limit));
  }
  const { executed } = machine;
  const time = String(BigInt(executed) * BigInt(INSTRUCTION_TIME));
  const state = options.json && { buffers: machine.counts(), registers: registersOf(machine) };
  return {
    status: result.passed ? EXIT.success : EXIT.failed,
    summary: summarise(result, machine, path),
    diagnostics: [...diagnostics, ...explain(result, program, machine)],
    details: { end: result.reason, passed: result.passed, instructions: executed, time, output, ...state },
  };
}

export function runProgram(invocation: Invocation<typeof RUN_OPTIONS>, context: CommandContext): Promise<Outcome> {
  return refusingProblems(() => run(invocation, context));
}
