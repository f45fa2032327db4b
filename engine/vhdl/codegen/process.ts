/** Compiles processes, and the other entries that the kernel calls. */
import { DRIVER_WORDS, type Extent } from '../kernel/netlist.ts';
import type { Process } from '../model/index.ts';
import { Code } from './code.ts';
import type { Context } from './context.ts';
import { clockedBody, sameExtent } from './edges.ts';
import { containsWait } from './effects.ts';
import { ENTRY, INSTANCE, Unit, type DriverPlan } from './unit.ts';
import type { Stored } from './value.ts';
import { extentOfPlace, listen, newWait, suspendIfPostponed } from './waits.ts';

export interface CompiledEntry {
  readonly unit: Unit;
  /** Its entry is a generator, to be resumed; otherwise a function, to be called afresh each time. */
  readonly isGenerator: boolean;
}

export function compileEntry(
  outer: Context,
  unit: Unit,
  isGenerator: boolean,
  body: (context: Context) => void,
): CompiledEntry {
  const code = new Code(outer.program.runtime, unit, 'process');
  const { lines } = code.capture(() => body(outer.with({ code, mayWait: isGenerator })));
  unit.functions.push([`function${isGenerator ? '*' : ''} ${ENTRY}(${INSTANCE}) {`, ...lines, '}'].join('\n'));
  return { unit, isGenerator };
}

function driversOf(plan: DriverPlan | undefined): number[] {
  return [...(plan?.values() ?? [])]
    .flat()
    .flatMap(({ firstDriver, lanes }) => lanes.map((_, i) => firstDriver + i * DRIVER_WORDS));
}

function listenToList(context: Context, process: Process, wait: number): void {
  const named = (process.sensitivity ?? []).map((name) => extentOfPlace(context.place(name) as Stored));
  const extents = [
    ...new Map(named.map((extent): [string, Extent] => [`${extent.start} ${extent.length}`, extent])).values(),
  ];
  const clock = process.postponed ? undefined : clockedBody(context, process.statements, extents);
  if (clock)
    listen(
      context,
      wait,
      clock.extent,
      clock.edge,
      clock.hasEarlierBranches ? driversOf(context.code.unit.drivers) : undefined,
    );
  if (clock && !clock.hasEarlierBranches) return;
  for (const extent of extents) if (!clock || !sameExtent(extent, clock.extent)) listen(context, wait, extent);
}

export function compileProcess(outer: Context, process: Process, number: number, drivers: DriverPlan): CompiledEntry {
  const { postponed, sensitivity, statements } = process;
  const unit = new Unit({ drivers, process: { number, postponed, waitCount: 0 } });
  const isGenerator = postponed || !sensitivity || containsWait(statements);
  return compileEntry(outer, unit, isGenerator, (context) => {
    const { code } = context;
    const wait = sensitivity ? newWait(context) : 0;
    if (sensitivity) listenToList(context, process, wait);
    if (!isGenerator) {
      context.statements(statements);
      return code.emit(`return ${wait};`);
    }
    suspendIfPostponed(context);
    code.block('for (;;)', () => {
      context.statements(statements);
      if (!sensitivity) return;
      code.emit(`yield ${wait};`);
      suspendIfPostponed(context);
    });
  });
}
