/** Turns an elaborated hierarchy into a netlist and compiled code. */
import type { Context } from '../codegen/context.ts';
import { compileProcess } from '../codegen/process.ts';
import type { Signal } from '../codegen/signal.ts';
import { forEachCell } from '../kernel/netlist.ts';
import { Assembly } from './assembly.ts';
import { collapsePorts, needsOwnResolution } from './collapse.ts';
import type { ElaboratedDesign } from './design.ts';
import { addDefaultDrivers, addDrivers } from './drivers.ts';
import { markForcedSignals } from './forces.ts';
import { addImplicitSignals } from './implicit-signals.ts';
import { addFollower, addLink, drivingExtent } from './links.ts';
import { addLateLogicResolvers, addResolvers } from './resolvers.ts';
import { drivesActual, Sources } from './sources.ts';

export function buildNetwork(root: Context, design: ElaboratedDesign): Assembly {
  const { program } = root;
  const assembly = new Assembly(program);
  const sources = new Sources(design);
  markForcedSignals(design);
  const { links, merged, ownerOf } = collapsePorts(program, design, sources);
  for (const [{ process, path, context }, driven] of sources.driven) {
    design.current = { span: process.span, path };
    const drivers = new Map([...driven].map(([signal, extents]) => [signal, addDrivers(program, signal, extents)]));
    const unit = compileProcess(context, process, assembly.processes.length, drivers);
    assembly.processes.push({ span: process.span, path, unit, scope: context.scope });
  }
  for (const { formal } of merged)
    if (drivesActual(formal.signal.mode)) addDefaultDrivers(program, sources, formal.signal);
  const linkedCells = new Map<number, Signal>();
  for (const link of links) {
    design.current = { span: link.association.span, path: link.formal.signal.path };
    addLink(assembly, link);
    if (drivesActual(link.formal.signal.mode)) {
      forEachCell(drivingExtent(link.actual), (cell) => linkedCells.set(cell, ownerOf(link.actual.signal)));
    }
  }
  for (const follower of design.followers) addFollower(assembly, follower);
  for (const signal of design.signals) {
    if (!signal.scope || ownerOf(signal) !== signal || !needsOwnResolution(signal)) continue;
    design.current = signal;
    const resolved = addResolvers(assembly, root.with({ scope: signal.scope }), signal, sources.extentsOf(signal));
    for (const cell of resolved) linkedCells.delete(cell);
  }
  addLateLogicResolvers(assembly, linkedCells);
  addImplicitSignals(assembly, design, root);
  return assembly;
}
