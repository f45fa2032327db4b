/** One program under random messages and stalls, in the reference interpreter and as an optimised graph. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileHascol, runDevice, type Device } from '../../../engine/hascol/index.ts';
import { messageFormatter } from '../../../engine/hascol/running/stimulus.ts';
import { installedPath } from '../../../main/installation.ts';
import { Seeded, times } from '../../support/seeded.ts';
import { outputsOf, type Replay } from '../rtl/replay.ts';
import { randomProgram } from './random-programs.ts';
import { show, wrapLike, type Num, type Val } from './reference-values.ts';
import { Reference } from './reference.ts';

export interface Trial extends Replay {
  readonly name: string;
  readonly text: string;
  /** For each cycle, what was taken and what was offered. */
  readonly byReference: string[];
  readonly byGraph: string[];
  /** What `verstak sim` delivers for the same messages and stalls, and what it should. */
  deliveries(): { byRun: string[]; expected: string[] };
}

export const EXAMPLES = readdirSync(installedPath('examples'), { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.hascol'))
  .map((path) => ({
    path: join(installedPath('examples'), path),
    text: readFileSync(installedPath('examples', path), 'utf8'),
  }));

function runReference(text: string, device: Device, random: Seeded, cycles: number, lossy: boolean, largest?: number) {
  const { clock, top } = new Reference(text);
  const number = () =>
    largest
      ? BigInt(random.between(1, largest))
      : random.oneIn(2)
        ? BigInt(random.between(-4, 4))
        : BigInt(`0x${random.text(18, '0123456789abcdef')}`);
  const ends = device.ports.map((port) => {
    const end = {
      port,
      channel: top.channels[port.channel.name].channel,
      odds: random.between(2, 5),
      held: undefined as Val[] | undefined,
      isReady: false,
    };
    const takes = () => end.isReady && end.channel.valid();
    if (port.direction === 'in')
      end.channel.senders.push({ port: 0, valid: () => end.held !== undefined, values: () => end.held! });
    else end.channel.readers.push({ busy: false, ready: takes, commit: takes });
    return end;
  });
  const vectors: bigint[][] = [];
  const events = times(cycles, () => {
    const vector = device.hardware.inputs.map(() => 0n);
    for (const end of ends) {
      const { direction, valid, ready, values } = end.port;
      const isActive = !random.oneIn(end.odds);
      if (direction === 'out') vector[ready] = BigInt((end.isReady = isActive));
      if (direction === 'out') continue;
      if (isActive) end.held ??= end.channel.zeros.map((zero) => wrapLike(zero, { n: number() }));
      vector[valid] = BigInt(end.held !== undefined);
      // What lies on the data wires without a message must make no difference.
      values.forEach(
        (input, index) =>
          (vector[input] = BigInt.asUintN(
            device.hardware.inputs[input].width,
            (end.held?.[index] as Num | undefined)?.n ?? number(),
          )),
      );
    }
    vectors.push(vector);
    const taken = ends.filter(({ held, channel }) => held && channel.commit());
    const line = ends.map((end) =>
      end.port.direction === 'in'
        ? taken.includes(end)
        : end.channel.valid() && `(${show(end.channel.winner()!.values())})`,
    );
    clock.tick();
    for (const end of lossy ? ends : taken) end.held = undefined;
    return line.join(' ');
  });
  return { vectors, events };
}

function deliveriesOf(device: Device, vectors: readonly bigint[][], lossy: boolean) {
  const outputs = outputsOf({ graph: device.hardware, vectors });
  const cycles = [...vectors.keys()];
  const [ins, outs] = ['in', 'out'].map((side) => device.ports.filter(({ direction }) => direction === side));
  const messages = ins.map(({ channel, valid, ready, values }) => {
    const isHeldOver = (cycle: number) => !lossy && vectors[cycle - 1]?.[valid] && !outputs[cycle - 1][ready];
    const starts = cycles.filter((cycle) => vectors[cycle][valid] && !isHeldOver(cycle));
    return [
      channel.name,
      starts.map((cycle) => ({ cycle, values: values.map((index) => vectors[cycle][index]) })),
    ] as const;
  });
  const refusals = outs.map(
    ({ channel, ready }) => [channel.name, new Set(cycles.filter((cycle) => !vectors[cycle][ready]))] as const,
  );
  const stimulus = { cycles: cycles.length, messages: new Map(messages), refusals: new Map(refusals) };
  const byRun: string[] = [];
  runDevice(device, stimulus, { cycles: cycles.length, lossy }, { deliver: (...row) => byRun.push(row.join()) });
  const expected = cycles.flatMap((cycle) =>
    outs
      .filter(({ valid, ready }) => outputs[cycle][valid] && vectors[cycle][ready])
      .map(({ channel, values }) =>
        [cycle, channel.name, messageFormatter(channel.types)(values.map((index) => outputs[cycle][index]))].join(),
      ),
  );
  return { byRun, expected };
}

export function runTrial(name: string, text: string, seed: number, cycles: number, largest?: number): Trial | string {
  const lossy = seed % 4 === 3;
  const { device, diagnostics } = compileHascol({ path: 'trial.hascol', text }, { lossy });
  if (!device) return diagnostics.map(({ code, message }) => `${code}: ${message}`).join('\n');
  const { vectors, events } = runReference(text, device, new Seeded(seed), cycles, lossy, largest);
  const graph = device.hardware;
  const byGraph = outputsOf({ graph, vectors }).map((outputs, cycle) =>
    device.ports
      .map(({ channel, direction, valid, ready, values }) => {
        if (direction === 'in') return vectors[cycle][valid] === 1n && outputs[ready] === 1n;
        return outputs[valid] === 1n && `(${messageFormatter(channel.types)(values.map((index) => outputs[index]))})`;
      })
      .join(' '),
  );
  return {
    name,
    text,
    graph,
    vectors,
    byReference: events,
    byGraph,
    deliveries: () => deliveriesOf(device, vectors, lossy),
  };
}

/** Undefined for a program whose random wiring made a cycle that the language forbids. */
export function randomTrial(seed: number): Trial | undefined {
  const text = randomProgram(seed);
  const trial = runTrial(`seed ${seed}`, text, seed, 60);
  if (typeof trial !== 'string') return trial;
  if (/^hascol-(data|non-monotone)-cycle/.test(trial)) return undefined;
  throw new Error(`seed ${seed}: ${trial}\n${text}`);
}
