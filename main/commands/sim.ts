import { hasErrors, type Diagnostic } from '../../engine/core/diagnostic.ts';
import { parseTime } from '../../engine/core/time.ts';
import { teeWriters } from '../../engine/trace/tee.ts';
import { simulateVhdl, type Report, type SimulationOptions, type VhdlInput } from '../../engine/vhdl/index.ts';
import { createDesignFiles, withoutWriting } from '../files/design-files.ts';
import { chooseDevice, withDevicesAsVhdl } from '../project/devices.ts';
import { PROJECT_FILE } from '../project/languages.ts';
import type { SimulationRun, ProjectSettings } from '../project/settings.ts';
import { vhdlInput } from '../project/vhdl-input.ts';
import { Refusal } from '../refusal.ts';
import { namedValues } from './arguments.ts';
import { EXIT, type CommandContext, type Invocation, type Outcome } from './command.ts';
import { isEndReport, judgeEnding, ProgressNotes } from './sim-ending.ts';
import { collectedOutput, NOT_RUN, printedOutput, profileTable, summarise } from './sim-output.ts';
import type { SIM_OPTIONS } from './table.ts';
import { readSources } from './source-input.ts';

type SimInvocation = Invocation<typeof SIM_OPTIONS>;

/** The run that `--run` names. With neither that nor `--top`, a project's first run. */
function chooseRun({ run, top }: SimInvocation['options'], settings?: ProjectSettings): SimulationRun | undefined {
  const runs = settings?.runs.filter((each) => 'top' in each) ?? [];
  if (run === undefined) return top === undefined ? runs[0] : undefined;
  const found = runs.find(({ name }) => name === run);
  if (found) return found;
  const hint = runs.length
    ? `The project has: ${runs.map(({ name }) => name).join(', ')}.`
    : `Runs are named in the ${PROJECT_FILE} of a folder.`;
  throw new Refusal('unknown-run', `there is no run named "${run}"`, hint);
}

function readStopTime(text: string): bigint {
  const time = parseTime(text);
  if (time !== undefined) return time;
  const hint = 'Give a number and one of fs, ps, ns, us, ms, sec, min, hr, up to 2.5 hr in all.';
  throw new Refusal('usage', `--stop-time needs a time such as 1ms, not "${text}"`, hint);
}

function simulationOptions(options: SimInvocation['options'], run?: SimulationRun): SimulationOptions {
  const generics = [...Object.entries(run?.generics ?? {}), ...namedValues('-g', options.generic)];
  const stopTime = options['stop-time'] ?? run?.stopTime;
  return {
    top: options.top ?? run?.top,
    generics: Object.fromEntries(generics.map(([name, value]) => [name.toLowerCase(), String(value)])),
    stopTime: stopTime === undefined ? undefined : readStopTime(stopTime),
    assertLevel: options['assert-level'] ?? run?.assertLevel,
    traceVariables: true,
    profile: options.profile,
    coverage: options.coverage,
  };
}

interface VhdlRun {
  readonly input: VhdlInput;
  readonly simulation: SimulationOptions;
  readonly endMessage?: string;
  /** What was found before the run. */
  readonly doubts: readonly Diagnostic[];
}

async function simVhdl(
  { input, simulation, endMessage, doubts }: VhdlRun,
  { options }: SimInvocation,
  context: CommandContext,
): Promise<Outcome> {
  const { workspace, terminal, observer } = context;
  const isReplay = observer?.replayUntil !== undefined;
  const stopTime = observer?.replayUntil ?? simulation.stopTime;
  const wave =
    options.wave && !isReplay ? (await import('../files/wave-file.ts')).createWaveFile(workspace, options.wave) : null;
  const notes = options.json || observer ? undefined : new ProgressNotes(terminal, stopTime !== undefined);
  const shown = options.json ? collectedOutput() : printedOutput(notes ?? terminal);
  const files = createDesignFiles(workspace, terminal.readInput);
  let lastReport: Report | undefined;
  try {
    const simulated = simulateVhdl(
      input,
      { ...simulation, stopTime },
      {
        files: isReplay ? withoutWriting(files) : files,
        debug: observer?.debug,
        trace: teeWriters(observer?.trace, wave?.writer),
        report(given) {
          lastReport = given;
          const report = isEndReport(given, endMessage) ? { ...given, severity: 'note' as const } : given;
          observer?.report(report);
          shown.report(report);
        },
        output(text) {
          observer?.output(text);
          shown.output(text);
        },
        progress(time) {
          terminal.flush();
          notes?.reach(time);
          return observer?.progress(time) ?? !terminal.isInterrupted?.();
        },
      },
    );
    notes?.erase();
    const result = judgeEnding(simulated, lastReport, endMessage);
    const { end, passed, top, time, reports, profile, coverage } = result;
    if (coverage && !options.json) terminal.err((await import('./test-output.ts')).coverageTable(coverage));
    if (profile && !options.json) terminal.err(profileTable(profile));
    return {
      status: end === 'rejected' ? EXIT.badInput : passed ? EXIT.success : EXIT.failed,
      summary: summarise(result),
      diagnostics: [...doubts, ...result.diagnostics],
      details: { end, passed, top, time: String(time), counts: reports, profile, coverage, ...shown.details() },
    };
  } finally {
    files.closeAll();
    wave?.close();
  }
}

export async function sim(invocation: SimInvocation, context: CommandContext): Promise<Outcome> {
  const { options } = invocation;
  const { input, settings, doubts } = await readSources(invocation, context);
  const run = chooseRun(options, settings);
  const simulation = simulationOptions(options, run);
  const declaredEnd = options['end-message'] ?? run?.endMessage ?? settings?.endMessage;
  // A failure that stops nothing is no end.
  const endMessage = simulation.assertLevel === 'none' ? undefined : declaredEnd;
  const forDevice = options.stimulus !== undefined || options.cycles !== undefined || options.lossy === true;
  const device = chooseDevice(input, simulation.top, forDevice);
  if (device) {
    return (await import('./sim-device.ts')).simDevice(
      device,
      { options, stopTime: simulation.stopTime, doubts },
      context,
    );
  }
  if (forDevice) throw new Refusal('usage', '--stimulus, --cycles and --lossy are for a HaSCoL device');

  const devices = await withDevicesAsVhdl(input);
  const diagnostics = [...doubts, ...devices.diagnostics];
  if (hasErrors(diagnostics)) {
    return { status: EXIT.badInput, summary: NOT_RUN, diagnostics, details: { end: 'rejected', passed: false } };
  }
  return simVhdl({ input: vhdlInput(devices.input), simulation, endMessage, doubts: diagnostics }, invocation, context);
}
