/** Runs a device against a stimulus. */
import { diagnose, type Diagnostic } from '../../core/diagnostic.ts';
import { Simulator, type Graph } from '../../rtl/index.ts';
import type { TraceWriter } from '../../trace/writer.ts';
import { waitNodes, type Device, type Port } from '../device.ts';
import { MESSAGES } from '../messages.ts';
import { findDeadlock } from './deadlock.ts';
import { recordedNodes, Recorder } from './recorder.ts';
import { messageFormatter, type Stimulus, type TimedMessage } from './stimulus.ts';

/** Without a number of cycles, a device that never comes to rest runs for this long after its stimulus. */
const MOST_SETTLING_CYCLES = 1000;
const PROGRESS_CYCLES = 4096;

export interface RunOptions {
  readonly cycles?: number;
  /** Must be what the device was compiled with. */
  readonly lossy?: boolean;
  /** Also traces every node of the RTL graph. */
  readonly nets?: boolean;
}

export interface RunHost {
  readonly trace?: TraceWriter;
  deliver(cycle: number, channel: string, value: string): void;
  /** Called every few thousand cycles. Returning false cancels the run. */
  progress?(cycle: number): boolean;
}

export interface RunResult {
  readonly end: 'finished' | 'deadlock' | 'cancelled' | 'rejected';
  readonly cycles: number;
  readonly delivered: number;
  readonly diagnostics: readonly Diagnostic[];
}

/** The error for a graph that calls a VHDL function, where it is wanted as anything but VHDL. */
export function externalCallIn({ nodes }: Graph): Diagnostic | undefined {
  const call = nodes.find(({ callee }) => callee);
  return call && diagnose('error', MESSAGES.externalOnlyInVhdl(call.callee!.path), call.origin.span);
}

/** The sender of an `in` channel. */
class Feed {
  readonly port: Port;
  private readonly graph: Graph;
  private readonly simulator: Simulator;
  private readonly messages: readonly TimedMessage[];
  private readonly lossy: boolean;
  private readonly valid: number;
  private readonly ready: number;
  private next = 0;
  private hasGone = false;

  constructor(port: Port, graph: Graph, simulator: Simulator, messages: readonly TimedMessage[], lossy: boolean) {
    this.port = port;
    this.graph = graph;
    this.simulator = simulator;
    this.messages = messages;
    this.lossy = lossy;
    this.valid = simulator.slotOf(graph.inputs[port.valid]);
    this.ready = simulator.slotOf(graph.outputs[port.ready].node);
  }

  get isHolding(): boolean {
    return this.simulator.words[this.valid] === 1;
  }

  offer(cycle: number): void {
    if (this.isHolding || this.next === this.messages.length || this.messages[this.next].cycle > cycle) return;
    this.simulator.words[this.valid] = 1;
    this.messages[this.next++].values.forEach((value, index) =>
      this.simulator.set(this.graph.inputs[this.port.values[index]], value),
    );
  }

  /** Whether its message went in the last step. */
  answer(): boolean {
    return (this.hasGone = this.isHolding && (this.lossy || this.simulator.words[this.ready] === 1));
  }

  /** Only after every feed has its answer, since the `ready` of one channel can be the very `valid` of another. */
  release(): void {
    if (this.hasGone) this.simulator.words[this.valid] = 0;
  }
}

function stateOf(graph: Graph, simulator: Simulator): string {
  return graph.updates.map(({ register }) => simulator.stateOf(register)).join();
}

export function runDevice(device: Device, stimulus: Stimulus, options: RunOptions, host: RunHost): RunResult {
  const probed = device.probed([
    ...device.design.channels.flatMap(waitNodes),
    ...(host.trace ? recordedNodes(device) : []),
  ]);
  const { graph } = probed;
  const external = externalCallIn(graph);
  if (external) return { end: 'rejected', cycles: 0, delivered: 0, diagnostics: [external] };
  const writing = options.cycles === undefined ? graph.writes.map(({ enable }) => enable) : [];
  const simulator = new Simulator(graph, [...(host.trace ? graph.probes : []), ...writing]);
  const { words } = simulator;
  const recorder = host.trace && new Recorder(host.trace, device, probed, simulator, options.nets ?? false);
  const feeds = device.ports
    .filter(({ direction }) => direction === 'in')
    .map(
      (port) =>
        new Feed(port, graph, simulator, stimulus.messages.get(port.channel.name) ?? [], options.lossy ?? false),
    );
  const drains = device.ports
    .filter(({ direction }) => direction === 'out')
    .map(({ channel, valid, ready, values }) => ({
      name: channel.name,
      valid: simulator.slotOf(graph.outputs[valid].node),
      ready: simulator.slotOf(graph.inputs[ready]),
      values: values.map((index) => graph.outputs[index].node),
      refusals: stimulus.refusals.get(channel.name),
      format: messageFormatter(channel.types),
    }));

  const limit = options.cycles ?? stimulus.cycles + MOST_SETTLING_CYCLES;
  let [cycle, delivered, cancelled, atRest] = [0, 0, false, false];
  for (; cycle < limit && !cancelled && !atRest; cycle++) {
    const before = options.cycles === undefined && cycle >= stimulus.cycles ? stateOf(graph, simulator) : undefined;
    let moved = false;
    for (const feed of feeds) feed.offer(cycle);
    for (const drain of drains) words[drain.ready] = drain.refusals?.has(cycle) ? 0 : 1;
    if (recorder) recorder.step(cycle);
    else simulator.step();
    for (const drain of drains) {
      if (!words[drain.valid] || !words[drain.ready]) continue;
      host.deliver(cycle, drain.name, drain.format(drain.values.map((node) => simulator.get(node))));
      delivered++;
      moved = true;
    }
    for (const feed of feeds) if (feed.answer()) moved = true;
    for (const feed of feeds) feed.release();
    atRest =
      before !== undefined &&
      !moved &&
      writing.every((node) => !simulator.get(node)) &&
      before === stateOf(graph, simulator);
    if (cycle % PROGRESS_CYCLES === PROGRESS_CYCLES - 1) cancelled = host.progress?.(cycle) === false;
  }
  recorder?.finish(cycle);
  if (cancelled) return { end: 'cancelled', cycles: cycle, delivered, diagnostics: [] };

  const pending = feeds.filter((feed) => feed.isHolding).map((feed) => feed.port);
  const deadlock = findDeadlock({ device, probed, simulator, pending, cycles: cycle });
  const waiting =
    pending.length > 0
      ? diagnose('note', MESSAGES.leftWaiting(pending.map(({ channel }) => `"${channel.name}"`).join(', ')))
      : [];
  return {
    end: deadlock?.severity === 'error' ? 'deadlock' : 'finished',
    cycles: cycle,
    delivered,
    diagnostics: [deadlock ?? waiting].flat(),
  };
}
