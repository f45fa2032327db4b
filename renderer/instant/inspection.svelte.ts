/** The instant that has been opened into its delta cycles, and the change in it that is being explained. */
import type { TracePath } from '../../engine/trace/hierarchy.ts';
import type { Cause, Explanation, Instant, SignalState } from '../../engine/vhdl/index.ts';
import { ApiError, call, explain } from '../host/api.svelte.ts';
import type { Waves } from '../waves/waves.svelte.ts';

export interface OpenInstant extends Instant {
  readonly run: number;
  readonly time: bigint;
}

interface Stop {
  readonly instant: OpenInstant;
  readonly chosen?: Explanation;
}

export class Inspection {
  /** Each step back along the causes, the latest last. */
  trail = $state.raw<readonly Stop[]>([]);
  loading = $state(false);
  failure = $state('');
  private readonly waves: Waves;
  private asked = 0;

  constructor(waves: Waves) {
    this.waves = waves;
  }

  get current(): Stop | undefined {
    const stop = this.trail.at(-1);
    return stop?.instant.run === this.waves.run ? stop : undefined;
  }

  openCursor(): Promise<void> {
    return this.load([], async () => ({ instant: await this.fetch(this.waves.cursor) }));
  }

  /** Explains the value that a signal has at the cursor. */
  why(path: TracePath): Promise<void> {
    return this.load([], () => this.lastChange(path, this.waves.cursor + 1n));
  }

  choose(chosen: Explanation | undefined): void {
    if (this.current) this.trail = [...this.trail.slice(0, -1), { instant: this.current.instant, chosen }];
  }

  /** Goes to the change that gave an input the value which the cause read. */
  followInput({ channel, path }: SignalState, { assignedAt }: Cause): Promise<void> {
    const { instant, chosen } = this.current!;
    return this.load(this.trail, async () => {
      if (assignedAt !== undefined) return this.lastChange(path, BigInt(assignedAt) + 1n);
      const limit = chosen?.change?.delta ?? Infinity;
      const earlier = instant.changes.findLast((each) => each.channel === channel && each.change!.delta < limit);
      return earlier ? { instant, chosen: earlier } : this.lastChange(path, instant.time);
    });
  }

  back(): void {
    this.trail = this.trail.slice(0, -1);
    if (this.current) this.waves.moveCursor(this.current.instant.time);
  }

  private async lastChange(path: TracePath, before: bigint): Promise<Stop> {
    const request = { ...this.waves.address, signals: [path] };
    const [time, [item]] = await Promise.all([
      call('trace.find', { ...request, time: String(before), step: -1 }),
      call('trace.describe', request),
    ]);
    const instant = await this.fetch(BigInt(time ?? 0), path);
    const channel = item?.kind === 'variable' ? item.channel : undefined;
    return { instant, chosen: instant.changes.findLast((each) => each.channel === channel) ?? instant.steady };
  }

  private async fetch(time: bigint, signal?: TracePath): Promise<OpenInstant> {
    const { address } = this.waves;
    return { ...(await call('run.instant', { ...address, time: String(time), signal })), run: address.run, time };
  }

  private async load(trail: readonly Stop[], find: () => Promise<Stop>): Promise<void> {
    const turn = ++this.asked;
    [this.loading, this.failure] = [true, ''];
    try {
      const stop = await find();
      if (turn !== this.asked) return;
      this.trail = [...trail, stop];
      this.waves.moveCursor(stop.instant.time);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      if (turn === this.asked) this.failure = explain(error);
    } finally {
      if (turn === this.asked) this.loading = false;
    }
  }
}
