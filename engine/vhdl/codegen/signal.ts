/** Elaborated signals, and the parts of them that names denote. */
import type { Span } from '../../core/source.ts';
import { cellOfLane, LANES_PER_WORD, type Extent } from '../kernel/netlist.ts';
import type { Mode } from '../model/index.ts';
import type { Long } from '../runtime/arithmetic.ts';
import { isKnown, multiply, type Word } from './operand.ts';
import type { Scope } from './scope.ts';
import { lengthOf, wordsOf, type Shape } from './shape.ts';
import type { Stored } from './value.ts';

export interface Signal {
  /** In order of elaboration, so a port comes after its actual. */
  readonly id: number;
  readonly name: string;
  readonly path: string;
  readonly span: Span;
  readonly shape: Shape;
  readonly mode?: Mode;
  readonly guarded?: 'register' | 'bus';
  /** Where it was declared; absent on an implicit signal. */
  readonly scope?: Scope;
  isForced?: boolean;
  /** Its own storage, which holds its default value until the run starts. */
  readonly home: number;
  /** Where it is read: at home, or in the storage of its actual once a port has been collapsed. */
  address: number;
  lane?: number;
  /** How many words further on its drivers act, where its driving value is not what it reads. */
  driveOffset: number;
  /** By extents that count from the start of the signal. */
  readonly disconnections: { readonly extent: Extent; readonly delay: Long }[];
}

/** A static part of a signal, which stays valid when the signal moves. */
export interface SignalPart {
  readonly signal: Signal;
  readonly shape: Shape;
  /** In lanes from the start of the signal. */
  readonly offset: number;
  /** It is a slice or element of a packed vector. */
  readonly inVector: boolean;
}

export function laneCount(shape: Shape): Word {
  if (shape.kind === 'scalar') return 1;
  return shape.kind === 'array' && shape.packed ? lengthOf(shape) : multiply(wordsOf(shape), LANES_PER_WORD);
}

/** Undefined when it depends on values at run time. */
export function staticExtent({
  shape,
  address,
  lane = 0,
}: Pick<Stored, 'shape' | 'address' | 'lane'>): Extent | undefined {
  const length = laneCount(shape);
  return isKnown(address) && isKnown(lane) && isKnown(length)
    ? { start: address * LANES_PER_WORD + lane, length }
    : undefined;
}

export const startOf = (signal: Signal): number => signal.address * LANES_PER_WORD + (signal.lane ?? 0);

export const wholeOf = (signal: Signal): SignalPart => ({ signal, shape: signal.shape, offset: 0, inVector: false });

export const extentOfPart = ({ signal, shape, offset }: SignalPart): Extent => ({
  start: startOf(signal) + offset,
  length: Number(laneCount(shape)),
});

export function placeOfPart(part: SignalPart): Stored {
  const { signal, shape } = part;
  const extent = extentOfPart(part);
  const lane = part.inVector || signal.lane !== undefined ? extent.start % 32 : undefined;
  return { kind: 'stored', shape, address: cellOfLane(extent.start), lane, of: { signal, extent } };
}

/** Undefined unless the place is a static part of a signal. */
export function partOfPlace(place: Stored): SignalPart | undefined {
  const extent = staticExtent(place);
  if (!place.of || !extent) return undefined;
  const { signal } = place.of;
  return { signal, shape: place.shape, offset: extent.start - startOf(signal), inVector: place.lane !== undefined };
}
