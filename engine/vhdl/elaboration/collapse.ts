/** Lets each port share the storage of its actual, wherever the design could not tell the difference. */
import { isKnown } from '../codegen/operand.ts';
import type { Program } from '../codegen/program.ts';
import { highOf, lowOf, wordsOf, type Shape } from '../codegen/shape.ts';
import { placeOfPart, type Signal, type SignalPart } from '../codegen/signal.ts';
import type { Subprogram } from '../model/index.ts';
import type { Connection, ElaboratedDesign } from './design.ts';
import { allocateStorage, someShape } from './signals.ts';
import { drivesActual, type Sources } from './sources.ts';

/** The kernel has this one built in, and it may be applied to all the drivers of a net at once. */
export const isLogicResolver = ({ name, package: home }: Subprogram): boolean =>
  name === 'resolved' && home?.standardName === 'ieee.std_logic_1164';

export const needsOwnResolution = ({ guarded, shape }: Signal): boolean =>
  guarded !== undefined || someShape(shape, ({ resolver }) => resolver !== undefined && !isLogicResolver(resolver));

function holdsAllOf(outer: Shape, inner: Shape): boolean {
  if (outer.kind !== 'scalar' || inner.kind !== 'scalar') return true;
  const [outerLow, outerHigh, innerLow, innerHigh] = [outer, inner].flatMap(({ range }) => [
    lowOf(range),
    highOf(range),
  ]);
  return [outerLow, outerHigh, innerLow, innerHigh].every(isKnown) && outerLow <= innerLow && outerHigh >= innerHigh;
}

export interface Collapsed {
  /** The connections that remain, each of which needs code to carry values across it. */
  readonly links: readonly Connection[];
  readonly merged: readonly Connection[];
  /** The signal whose storage another one uses. */
  ownerOf(signal: Signal): Signal;
}

export function collapsePorts(program: Program, design: ElaboratedDesign, sources: Sources): Collapsed {
  const mergedInto = new Map<Signal, Connection>();
  const owners = new Map<Signal, Signal>();
  const links: Connection[] = [];
  const ownerOf = (signal: Signal): Signal => owners.get(signal) ?? signal;

  /** What is read from it is exactly what its one source drives. */
  function hasOneSource(part: SignalPart): boolean {
    if (sources.isShared(part) || part.signal.driveOffset !== 0) return false;
    const outer = mergedInto.get(part.signal);
    return !outer || hasOneSource(outer.actual);
  }

  function canCollapse({ formal, actual, association, isRead }: Connection): boolean {
    const { mode } = formal.signal;
    if (association.part || association.toFormal || association.toActual || formal.signal.isForced) return false;
    if ((mode === 'in' || mode === 'inout') && !holdsAllOf(formal.shape, actual.shape)) return false;
    if (!drivesActual(mode)) return true;
    const owner = ownerOf(actual.signal);
    if (needsOwnResolution(formal.signal) || needsOwnResolution(owner) || !holdsAllOf(actual.shape, formal.shape))
      return false;
    return mode === 'inout' || !isRead || (hasOneSource(actual) && !actual.signal.isForced);
  }

  /** An `inout` port that keeps its own storage reads one value and drives another. */
  function splitStorage(port: Signal): void {
    if (port.mode !== 'inout' || port.driveOffset !== 0) return;
    const driving = allocateStorage(program, port.shape);
    program.runtime.operations.copyWords(driving, port.home, Number(wordsOf(port.shape)));
    port.driveOffset = driving - port.home;
  }

  for (const connection of design.connections) {
    const { formal, actual } = connection;
    const port = formal.signal;
    if (!canCollapse(connection)) {
      splitStorage(port);
      links.push(connection);
      continue;
    }
    const { address, lane } = placeOfPart(actual);
    port.address = Number(address);
    port.lane = lane === undefined ? undefined : Number(lane);
    port.driveOffset = actual.signal.driveOffset;
    owners.set(port, ownerOf(actual.signal));
    mergedInto.set(port, connection);
  }
  return { links, merged: [...mergedInto.values()], ownerOf };
}
