/** The signals of a running design, by channel and by name. */
import type { StoredValue } from '../../trace/entries.ts';
import { Hierarchy, walkItems, type TracePath } from '../../trace/hierarchy.ts';
import { storedValue } from '../../trace/values.ts';
import type { TraceScope, TraceType, TraceValue } from '../../trace/writer.ts';

/** A signal and its value at some moment. */
export interface SignalState {
  readonly channel: number;
  readonly path: TracePath;
  readonly type: TraceType;
  readonly value: StoredValue;
}

export class Signals {
  readonly hierarchy: Hierarchy;
  /** Of the names that share a channel, the one nearest the top. */
  readonly byChannel: Omit<SignalState, 'value'>[] = [];

  constructor(roots: readonly TraceScope[]) {
    this.hierarchy = new Hierarchy(roots);
    for (const [path, item] of walkItems(roots)) {
      if (item.kind !== 'variable' || this.byChannel[item.channel]?.path.length <= path.length) continue;
      this.byChannel[item.channel] = { channel: item.channel, path, type: item.type };
    }
  }

  state(channel: number, value: TraceValue): SignalState {
    return { ...this.byChannel[channel], value: storedValue(value) };
  }
}
