/**
 * The code that carries values across ports that were not collapsed, and to signals that follow an expression.
 *
 * Driving values travel up first, from the youngest signal to the oldest; then effective values travel down and
 * implicit signals follow, from the oldest. The ranks of the nodes say so.
 */
import { applyConverter } from '../codegen/arguments.ts';
import { AT_ONCE, driveSignal } from '../codegen/assignments.ts';
import { conform } from '../codegen/conform.ts';
import type { Context } from '../codegen/context.ts';
import { compileEntry } from '../codegen/process.ts';
import { signalsIn, type SignalRead } from '../codegen/reads.ts';
import { extentOfPart, placeOfPart, type Signal, type SignalPart } from '../codegen/signal.ts';
import { load } from '../codegen/storage.ts';
import { Unit, type DriverPlan } from '../codegen/unit.ts';
import type { Stored } from '../codegen/value.ts';
import { listen, newWait } from '../codegen/waits.ts';
import { LANES_PER_WORD, type Extent } from '../kernel/netlist.ts';
import type { Converter } from '../model/index.ts';
import type { Assembly, Origin } from './assembly.ts';
import type { Connection, Follower } from './design.ts';
import { addDrivers, type DriverKind } from './drivers.ts';
import { drivesActual, relativeExtent } from './sources.ts';

export const resolutionRank = ({ id }: Signal): number => -2 * id - 2;
const upwardRank = ({ id }: Signal): number => -2 * id - 1;

export function planFor(assembly: Assembly, target: SignalPart, kind?: DriverKind): DriverPlan {
  return new Map([[target.signal, addDrivers(assembly.program, target.signal, [relativeExtent(target)], kind)]]);
}

export const drivingExtent = (part: SignalPart): Extent => {
  const { start, length } = extentOfPart(part);
  return { start: start + part.signal.driveOffset * LANES_PER_WORD, length };
};

interface Crossing {
  readonly from: Stored;
  readonly trigger: Extent;
  readonly to: SignalPart;
  readonly converter?: Converter;
  readonly rank: number;
  readonly setsEffective: boolean;
}

function addCrossing(assembly: Assembly, { association, context, formal }: Connection, crossing: Crossing): void {
  const { from, trigger, to, converter, rank, setsEffective } = crossing;
  const { span } = association;
  const unit = new Unit({ drivers: planFor(assembly, to, { immediate: true, setsEffective }) });
  const entry = compileEntry(context, unit, (inner) => {
    inner.code.withTemporaries(() => {
      const converted = applyConverter(inner, converter, load(inner.code, from), from.shape, span);
      driveSignal(
        inner,
        placeOfPart(to),
        conform(inner, converted, to.shape, span, `signal ${to.signal.name}`),
        AT_ONCE,
        span,
      );
    });
  });
  assembly.addNode({ span, path: formal.signal.path }, { rank, triggers: [trigger] }, assembly.addEntry(entry));
}

export function addLink(assembly: Assembly, connection: Connection): void {
  const { formal, actual, association } = connection;
  const port = formal.signal;
  if (drivesActual(port.mode)) {
    const place = placeOfPart(formal);
    const from = { ...place, address: Number(place.address) + port.driveOffset };
    const trigger = drivingExtent(formal);
    addCrossing(assembly, connection, {
      from,
      trigger,
      to: actual,
      converter: association.toActual,
      rank: upwardRank(port),
      setsEffective: false,
    });
  }
  if (port.mode === 'in' || port.mode === 'inout') {
    const [from, trigger] = [placeOfPart(actual), extentOfPart(actual)];
    addCrossing(assembly, connection, {
      from,
      trigger,
      to: formal,
      converter: association.toFormal,
      rank: port.id,
      setsEffective: true,
    });
  }
}

/** Adds a process that runs `body` at the start and after each event on the extents that it returns. */
export function addSensitiveProcess(
  assembly: Assembly,
  context: Context,
  origin: Origin,
  drivers: DriverPlan,
  body: (context: Context) => Extent[],
): void {
  const unit = new Unit({ drivers, process: { number: assembly.processes.length, postponed: false, waitCount: 0 } });
  compileEntry(context, unit, (inner) => {
    const wait = newWait(inner);
    for (const extent of inner.code.withTemporaries(() => body(inner))) listen(inner, wait, extent);
    inner.code.emit(`return ${wait};`);
  });
  assembly.processes.push({ span: origin.span, path: origin.path, unit });
}

export function addFollower(assembly: Assembly, { target, expression, isGuard, context }: Follower): void {
  const { span } = expression;
  const origin = { span, path: target.signal.path };
  const drivers = planFor(assembly, target, { immediate: isGuard });
  let read: SignalRead[] = [];
  const follow = (inner: Context): Extent[] => {
    read = signalsIn(inner, expression);
    driveSignal(inner, placeOfPart(target), inner.valueAs(expression, target.shape), AT_ONCE, span);
    return read.map(({ extent }) => extent);
  };
  if (!isGuard) return addSensitiveProcess(assembly, context, origin, drivers, follow);
  let triggers: Extent[] = [];
  const entry = compileEntry(context, new Unit({ drivers }), (inner) => {
    triggers = inner.code.withTemporaries(() => follow(inner));
  });
  // The implicit signals that it reads may have been made only just now.
  const rank = Math.max(target.signal.id, ...read.map(({ signal }) => signal.id + 0.5));
  assembly.addNode(origin, { rank, triggers }, assembly.addEntry(entry));
}
