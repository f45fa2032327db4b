/** Notes which bits rise and fall, by reading the trace of a run. A glitch within one instant is no toggle. */
import type { Span } from '../../core/source.ts';
import type { TraceScope, TraceValue, TraceVariable, TraceWriter } from '../../trace/writer.ts';
import { LOGIC_LETTERS } from '../runtime/logic.ts';
import { pointOf } from './counters.ts';
import type { ToggleCoverage } from './result.ts';

/** A longer array is taken for a memory, whose bits nobody expects all to toggle. */
export const MOST_TOGGLED_ELEMENTS = 64;

interface Bits {
  readonly width: number;
  readonly isScalar: boolean;
  /** The bits that were last seen at 0, and at 1. A metavalue in between does not break a toggle. */
  low: bigint;
  high: bigint;
  rose: bigint;
  fell: bigint;
}

const lanesOf = (letters: string, pattern: RegExp): bigint =>
  BigInt(`0b${[...letters].map((letter) => (pattern.test(letter) ? 1 : 0)).join('')}`);

export class ToggleWatcher implements TraceWriter {
  private readonly declarationOf: (variable: TraceVariable) => Span | undefined;
  private readonly channels: (Bits | undefined)[] = [];
  private readonly watched: { span: Span; name: string; bits: Bits }[] = [];

  constructor(declarationOf: (variable: TraceVariable) => Span | undefined) {
    this.declarationOf = declarationOf;
  }

  declare(roots: readonly TraceScope[]): void {
    for (const root of roots) this.watch(root, '');
  }

  advance(): void {}

  finish(): void {}

  change(channel: number, value: TraceValue): void {
    const bits = this.channels[channel];
    if (!bits) return;
    const all = (1n << BigInt(bits.width)) - 1n;
    if ((bits.rose & bits.fell) === all) return;
    const letters = bits.isScalar ? LOGIC_LETTERS[Number(value)] : value;
    const high = typeof letters === 'string' ? lanesOf(letters, /[1H]/) : BigInt(letters);
    const low = typeof letters === 'string' ? lanesOf(letters, /[0L]/) : all & ~high;
    bits.rose |= bits.low & high;
    bits.fell |= bits.high & low;
    bits.low = (bits.low & ~high) | low;
    bits.high = (bits.high & ~low) | high;
  }

  results(): ToggleCoverage[] {
    const groups = Map.groupBy(this.watched, ({ span, name, bits }) =>
      [span.start, bits.width, name, span.source.path].join(),
    );
    return [...groups.values()].map((instances) => {
      const [{ span, name, bits }] = instances;
      const rose = instances.reduce((lanes, each) => lanes | each.bits.rose, 0n);
      const fell = instances.reduce((lanes, each) => lanes | each.bits.fell, 0n);
      const digits = Array.from({ length: bits.width }, (_, i) => {
        const lane = BigInt(bits.width - 1 - i);
        return ((rose >> lane) & 1n) + 2n * ((fell >> lane) & 1n);
      });
      return { ...pointOf(span), name, bits: digits.join('') };
    });
  }

  private watch(node: TraceScope | TraceVariable, name: string): void {
    if (node.kind === 'variable') return this.watchVariable(node, name);
    if (node.kind === 'array' && node.children.length > MOST_TOGGLED_ELEMENTS) return;
    const prefix = { instance: '', record: `${name}.`, array: name }[node.kind];
    for (const child of node.children) this.watch(child, prefix + child.name);
  }

  private watchVariable(variable: TraceVariable, name: string): void {
    const { type, channel } = variable;
    const span = this.declarationOf(variable);
    if (!span || (type.kind !== 'logic' && type.kind !== 'vector')) return;
    const isScalar = type.kind === 'logic';
    const width = isScalar ? 1 : Math.abs(type.left - type.right) + 1;
    const bits = (this.channels[channel] ??= { width, isScalar, low: 0n, high: 0n, rose: 0n, fell: 0n });
    this.watched.push({ span, name, bits });
  }
}
