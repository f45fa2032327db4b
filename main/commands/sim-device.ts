/** `sim` for a HaSCoL device. */
import { existsSync } from 'node:fs';
import { decodeSource } from '../../engine/core/decode.ts';
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { SourceText } from '../../engine/core/source.ts';
import {
  attempt,
  compileHascol,
  NO_STIMULUS,
  parseStimulus,
  runDevice,
  type RunResult,
} from '../../engine/hascol/index.ts';
import { CYCLE_TIME } from '../../engine/trace/device-layout.ts';
import { teeWriters } from '../../engine/trace/tee.ts';
import { readBytes } from '../files/disk.ts';
import type { Workspace } from '../files/workspace.ts';
import { deviceName } from '../project/devices.ts';
import type { ProjectSource } from '../project/input.ts';
import { Refusal } from '../refusal.ts';
import { EXIT, type CommandContext, type Invocation, type Outcome } from './command.ts';
import type { DEVICE_OPTIONS } from './device-options.ts';
import { counted } from './wording.ts';

const MAX_CYCLES = 900_000_000;
const MAX_JSON_MESSAGES = 1_000_000;

type Options = Invocation<typeof DEVICE_OPTIONS>['options'] & { readonly wave?: string };

function cycleCount(text: string | undefined, stopTime: bigint | undefined): number | undefined {
  const given = text ?? (stopTime === undefined ? undefined : String(stopTime / BigInt(CYCLE_TIME)));
  if (given === undefined) return undefined;
  if (/^\d+$/.test(given) && Number(given) <= MAX_CYCLES) return Number(given);
  throw new Refusal('usage', `--cycles needs a whole number up to ${MAX_CYCLES}, not "${given}"`);
}

function readStimulus(workspace: Workspace, device: SourceText, named?: string): SourceText | undefined {
  const path = named ?? device.path.replace(/\.[^.]*$/, '.csv');
  if (named === undefined && !existsSync(workspace.resolve(path))) return undefined;
  return { path, text: decodeSource(readBytes(workspace.resolve(path), path)).text };
}

function summarise(top: string, { end, cycles, delivered }: RunResult, stimulus?: SourceText): string {
  if (end === 'rejected') return 'The design was not run.';
  const verdict = { finished: 'Passed', deadlock: 'Deadlock', cancelled: 'Stopped' }[end];
  return `${verdict}: ${top} delivered ${counted(delivered, 'message')} in ${counted(cycles, 'cycle')}${stimulus ? ` of ${stimulus.path}` : ''}.`;
}

export async function simDevice(
  chosen: ProjectSource,
  { options, stopTime, doubts }: { options: Options; stopTime?: bigint; doubts: readonly Diagnostic[] },
  { workspace, terminal, observer }: CommandContext,
): Promise<Outcome> {
  const { lossy, json } = options;
  const top = deviceName(chosen);
  const cycles = cycleCount(options.cycles, stopTime);
  const table = readStimulus(workspace, chosen.source, options.stimulus);
  const { device, diagnostics } = compileHascol(chosen.source, { lossy });
  const stimulus = device && table ? attempt(diagnostics, () => parseStimulus(table, device.ports)) : NO_STIMULUS;
  const wave = options.wave ? (await import('../files/wave-file.ts')).createWaveFile(workspace, options.wave) : null;
  const messages: { cycle: number; channel: string; value: string }[] = [];

  function print(line: string): void {
    observer?.output(line);
    if (!json) terminal.out(line);
  }

  let result: RunResult = { end: 'rejected', cycles: 0, delivered: 0, diagnostics: [] };
  try {
    if (device && stimulus) {
      print('cycle,channel,value\n');
      result = runDevice(
        device,
        stimulus,
        { cycles, lossy, nets: observer !== undefined },
        {
          trace: teeWriters(observer?.trace, wave?.writer),
          deliver(cycle, channel, value) {
            print(`${cycle},${channel},${value}\n`);
            if (json && messages.length < MAX_JSON_MESSAGES) messages.push({ cycle, channel, value });
          },
          progress(cycle) {
            terminal.flush();
            return observer?.progress(BigInt(cycle * CYCLE_TIME)) ?? true;
          },
        },
      );
    }
  } finally {
    wave?.close();
  }
  const { end, delivered } = result;
  const passed = end === 'finished';
  const time = String(result.cycles * CYCLE_TIME);
  return {
    status: end === 'rejected' ? EXIT.badInput : passed ? EXIT.success : EXIT.failed,
    summary: summarise(top, result, table),
    diagnostics: [...doubts, ...diagnostics, ...result.diagnostics],
    details: { end, passed, top, time, cycles: result.cycles, messages, truncated: delivered > MAX_JSON_MESSAGES },
  };
}
