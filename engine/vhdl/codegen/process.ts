/** Compiles processes, and the other entries that the kernel calls. */
import type { Extent } from '../kernel/netlist.ts';
import type { Process } from '../model/index.ts';
import { Code } from './code.ts';
import type { Context } from './context.ts';
import { clockedBody, sameExtent } from './edges.ts';
import { containsWait } from './effects.ts';
import { Machine } from './machine.ts';
import { ENTRY, INSTANCE, Unit, type DriverPlan, type ProcessPlan } from './unit.ts';
import type { Stored } from './value.ts';
import { extentOfPlace, listen, newWait } from './waits.ts';

/** Compiles the entry of a unit, and returns the unit. */
export function compileEntry(outer: Context, unit: Unit, body: (context: Context) => void): Unit {
  const code = new Code(outer.program.runtime, unit, 'process');
  const { lines } = code.capture(() => body(outer.with({ code })));
  unit.functions.push([`function ${ENTRY}(${INSTANCE}) {`, ...lines, '}'].join('\n'));
  unit.sealed = outer.program.forms.seal(unit.functions.splice(0).join('\n'));
  unit.specialisations.clear();
  return unit;
}

function listenToList(context: Context, process: Process, wait: number): void {
  const named = (process.sensitivity ?? []).map((name) => extentOfPlace(context.place(name) as Stored));
  const extents = [
    ...new Map(named.map((extent): [string, Extent] => [`${extent.start} ${extent.length}`, extent])).values(),
  ];
  const runsOnBothEdges = process.postponed || context.program.settings.coverage;
  const clock = runsOnBothEdges ? undefined : clockedBody(context, process.statements, extents);
  if (clock)
    listen(
      context,
      wait,
      clock.extent,
      clock.edge,
      clock.hasEarlierBranches ? context.code.unit.ownDrivers() : undefined,
    );
  if (clock && !clock.hasEarlierBranches) return;
  for (const extent of extents) if (!clock || !sameExtent(extent, clock.extent)) listen(context, wait, extent);
}

export function compileProcess(outer: Context, process: Process, number: number, drivers: DriverPlan): Unit {
  const { postponed, sensitivity, statements } = process;
  const plan: ProcessPlan = { number, postponed, waitCount: 0 };
  return compileEntry(outer, new Unit({ drivers, process: plan }), (context) => {
    const wait = (plan.listWait = sensitivity && newWait(context));
    if (wait) listenToList(context, process, wait);
    if (!wait || postponed || containsWait(statements)) {
      return new Machine(context.with({ mayWait: true })).compile(statements, wait);
    }
    context.statements(statements);
    context.code.emit(`return ${wait};`);
  });
}
