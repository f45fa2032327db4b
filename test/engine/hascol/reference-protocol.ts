/**
 * The protocol for the reference interpreter, as the paper has it: answers are given only to a message that is there,
 * every hand-over has a Keep, and cycles are solved anew in each clock cycle.
 */
import type { Val } from './reference-values.ts';

export type Signal<Of = boolean> = () => Of;

export class Clock {
  private readonly tickers: (() => () => void)[] = [];
  private known = new Map<object, unknown>();
  private readonly assumed = new Set<object>();
  private assumptionsUsed = new Set<object>();

  /** `prepare` reads this cycle's signals, and returns what changes the state. */
  onTick(prepare: () => () => void) {
    this.tickers.push(prepare);
  }

  tick() {
    for (const change of this.tickers.map((prepare) => prepare())) change();
    this.known = new Map();
  }

  /** Computed once a cycle, unless it rests on an assumption. */
  memo<Of>(compute: Signal<Of>, isAssumable = false): Signal<Of> {
    return () => {
      if (this.known.has(compute)) return this.known.get(compute) as Of;
      if (this.assumed.has(compute)) {
        this.assumptionsUsed.add(compute);
        return true as Of;
      }
      const outer = this.assumptionsUsed;
      this.assumptionsUsed = new Set();
      if (isAssumable) this.assumed.add(compute);
      const value = compute();
      this.assumed.delete(compute);
      this.assumptionsUsed.delete(compute);
      if (this.assumptionsUsed.size === 0) this.known.set(compute, value);
      for (const each of this.assumptionsUsed) outer.add(each);
      this.assumptionsUsed = outer;
      return value;
    };
  }

  /** For a monotone f of one bit, the greatest solution of x = f(x) is f(true). */
  greatest(compute: Signal): Signal {
    return this.memo(compute, true);
  }
}

export interface Answer {
  ready: Signal;
  commit: Signal;
}

export const ALWAYS: Answer = { ready: () => true, commit: () => true };

export class Link<Payload> {
  busy = false;
  receiver: Answer = ALWAYS;
  readonly valid: Signal;
  readonly ready: Signal;
  readonly commit: Signal;
  readonly payload: Signal<Payload>;

  constructor(clock: Clock, valid: Signal, fresh: Signal<Payload>) {
    let kept: Payload;
    this.valid = clock.memo(valid);
    this.ready = clock.greatest(() => this.valid() && this.receiver.ready());
    this.commit = clock.memo(() => this.valid() && this.receiver.commit());
    this.payload = clock.memo(() => (this.busy ? kept : fresh()));
    clock.onTick(() => {
      const busy = this.valid() && (this.busy || this.ready()) && !this.commit();
      const payload = busy ? this.payload() : kept;
      return () => void ([this.busy, kept] = [busy, payload]);
    });
  }
}

/** Offers the message of the first link that has one, unless another is in a transaction. */
export function merge<Payload>(clock: Clock, links: Link<Payload>[], adapt = (payload: Payload) => payload) {
  const winner = () => links.find((link) => link.busy) ?? links.find((link) => link.valid());
  const merged = new Link(
    clock,
    () => winner() !== undefined,
    () => adapt(winner()!.payload()),
  );
  for (const link of links) {
    link.receiver = {
      ready: () => winner() === link && merged.ready(),
      commit: () => winner() === link && merged.commit(),
    };
  }
  return merged;
}

/** A flag that is set once `link` has committed, until `whole` does. */
export function finishedFlag<Payload>(clock: Clock, whole: Link<Payload>) {
  let done = false;
  const link = new Link(clock, () => !done && whole.valid(), whole.payload);
  clock.onTick(() => {
    const next = (done || link.commit()) && !whole.commit();
    return () => void (done = next);
  });
  return { link, finished: () => done || link.commit() };
}

export function fork<Payload>(clock: Clock, whole: Link<Payload>, count: number) {
  const parts = Array.from({ length: count }, () => finishedFlag(clock, whole));
  whole.receiver = {
    ready: () => parts.some(({ link }) => link.ready()),
    commit: () => parts.every(({ finished }) => finished()),
  };
  return parts.map(({ link }) => link);
}

export interface Sender {
  port: number;
  valid: Signal;
  values: Signal<Val[]>;
}

export interface Reader extends Answer {
  busy: boolean;
}

export class Channel {
  readonly senders: Sender[] = [];
  readonly readers: Reader[] = [];
  readonly zeros: Val[];
  readonly ports: string[];
  readonly valid: Signal;
  readonly ready: Signal;
  readonly commit: Signal;
  private holder?: Sender;

  constructor(clock: Clock, zeros: Val[], ports: string[]) {
    this.zeros = zeros;
    this.ports = ports;
    this.valid = clock.greatest(() => this.senders.some(({ valid }) => valid()));
    this.ready = clock.greatest(() => this.readers.some((reader) => reader.ready()));
    this.commit = clock.greatest(() => this.readers.some((reader) => reader.commit()));
    clock.onTick(() => {
      const holder = (this.holder || this.ready()) && !this.commit() ? this.winner() : undefined;
      return () => void (this.holder = holder);
    });
  }

  winner() {
    return this.holder ?? this.senders.toSorted((a, b) => a.port - b.port).find(({ valid }) => valid());
  }

  answerTo(sender: Sender): Answer {
    const isAlone = () => this.senders.every(({ port }) => port === sender.port);
    const wins = () => isAlone() || this.winner() === sender;
    return { ready: () => this.ready() && wins(), commit: () => this.commit() && wins() };
  }

  offeredTo(reader: Reader) {
    if (!this.valid() || this.readers.some((other) => other !== reader && other.busy)) return false;
    return !this.readers.slice(0, this.readers.indexOf(reader)).some((earlier) => earlier.ready());
  }
}
