/** Proves that messages are stuck for good, and says who waits for whom. */
import { diagnose, relatedPlace, type Diagnostic, type RelatedPlace } from '../../core/diagnostic.ts';
import { locate, type Span } from '../../core/source.ts';
import { steadyValues, type Node, type Simulator } from '../../rtl/index.ts';
import type { Device, Port, ProbedGraph } from '../device.ts';
import type { Channel, Reader, Sender } from '../lowering/channels.ts';
import type { Stage } from '../lowering/stages.ts';
import { MESSAGES } from '../messages.ts';

const MOST_EXPLAINED = 20;

interface Stuck {
  readonly channel: Channel;
  readonly sender: Sender;
}

export interface RunState {
  readonly device: Device;
  readonly probed: ProbedGraph;
  readonly simulator: Simulator;
  /** The `in` channels that hold a message which the device has not taken. */
  readonly pending: readonly Port[];
  readonly cycles: number;
}

function lineOf(span: Span): string {
  return `line ${locate(span).line}`;
}

/** What stays as it is, whatever is sent and however the receivers answer. A held message stays until it is taken. */
function forEver({ probed: { graph }, simulator, pending }: RunState): Map<Node, bigint> {
  for (let held = pending; ;) {
    const fixed = new Set(held.flatMap(({ valid, values }) => [valid, ...values].map((index) => graph.inputs[index])));
    const known = steadyValues(graph, {
      valueOf: (node) =>
        node.op === 'register' ? simulator.stateOf(node) : fixed.has(node) ? simulator.get(node) : undefined,
      wordOf: (memory, address) => simulator.wordOf(memory, address),
    });
    const still = held.filter(({ ready }) => known.get(graph.outputs[ready].node) === 0n);
    if (still.length === held.length) return known;
    held = still;
  }
}

class Explanation {
  private readonly stuck: readonly Stuck[];
  private readonly always: (node: Node) => bigint | undefined;

  constructor(stuck: readonly Stuck[], always: (node: Node) => bigint | undefined) {
    this.stuck = stuck;
    this.always = always;
  }

  of({ channel, sender }: Stuck): RelatedPlace[] {
    const who = sender.stage ? `the handler at ${lineOf(sender.stage.pipeline.span)}` : 'the stimulus';
    const rival = channel.senders.find((other) => other.port < sender.port && this.always(other.link.valid) === 1n);
    const why = rival
      ? `, where the sender at ${lineOf(rival.span)} goes first`
      : channel.readers.length === 0
        ? ', which nothing reads'
        : '';
    return [
      relatedPlace(`${who} waits to send on "${channel.name}"${why}`, sender.span),
      ...channel.readers.flatMap((reader) =>
        reader.stage && !rival
          ? relatedPlace(`this reader of "${channel.name}" ${this.hindrance(reader)}`, reader.span)
          : [],
      ),
    ];
  }

  private hindrance({ wait, stage }: Reader): string {
    const missing = wait!.channels.find(({ valid }) => this.always(valid) === 0n);
    if (missing) {
      const senders = missing.senders.map(({ span }) => lineOf(span)).join(' or ');
      return `also waits for "${missing.name}", which ${senders ? `only ${senders} can send` : 'nothing sends'}`;
    }
    if (this.always(wait!.condition) === 0n) return 'has a condition that stays false';
    const reached = new Set<Stage>([stage!]);
    for (const each of reached) {
      const blocked = this.stuck.find(({ sender }) => sender.stage === each);
      if (blocked) return `is held up by the send on "${blocked.channel.name}" at ${lineOf(blocked.sender.span)}`;
      for (const next of each.next) reached.add(next);
    }
    return this.always(wait!.reached) === 0n ? 'is never reached' : 'never becomes ready';
  }
}

/** An error where the device can never deliver again, a warning where only a part is stuck, and else nothing. */
export function findDeadlock(state: RunState): Diagnostic | undefined {
  const { device, probed, cycles } = state;
  const known = forEver(state);
  const always = (node: Node): bigint | undefined => known.get(probed.imageOf(node));
  const stuck = device.design.channels.flatMap((channel) =>
    channel.senders
      .filter(
        ({ link, stage }) =>
          (stage || state.pending.some((port) => port.channel === channel)) &&
          always(link.valid) === 1n &&
          always(link.commit) === 0n,
      )
      .map((sender) => ({ channel, sender })),
  );
  if (stuck.length === 0) return undefined;
  const isDead = device.ports.every(({ direction, channel }) => direction === 'in' || always(channel.valid) === 0n);
  const explanation = new Explanation(stuck, always);
  const explained = stuck
    .toSorted((a, b) => Number(!a.sender.stage) - Number(!b.sender.stage))
    .slice(0, MOST_EXPLAINED);
  const names = [...new Set(explained.map(({ channel }) => `"${channel.name}"`))].join(', ');
  return diagnose(
    isDead ? 'error' : 'warning',
    MESSAGES.deadlock(cycles, names),
    explained[0].sender.span,
    explained.flatMap((each) => explanation.of(each)),
  );
}
