/** The behaviour of `'delayed`, `'stable`, `'quiet` and `'transaction`. */
import { driveSignal } from '../codegen/assignments.ts';
import type { Context } from '../codegen/context.ts';
import { wordsOf } from '../codegen/shape.ts';
import { extentOfPart, placeOfPart, wholeOf, type Signal } from '../codegen/signal.ts';
import { load, store } from '../codegen/storage.ts';
import { DRIVER_M, DRIVER_V, DRIVER_WORDS, LANES_PER_WORD } from '../kernel/netlist.ts';
import { CELL } from '../runtime/memory.ts';
import type { Assembly } from './assembly.ts';
import type { ElaboratedDesign, ImplicitRequest } from './design.ts';
import { addDrivers } from './drivers.ts';
import { addSensitiveProcess, planFor } from './links.ts';
import { anonymousSignal, homeOf } from './signals.ts';

const scalarDriver = ({ program }: Assembly, signal: Signal, immediate: boolean): number =>
  addDrivers(program, signal, [{ start: 0, length: 1 }], { immediate })[0].firstDriver;

function addDelayed(assembly: Assembly, context: Context, { signal, prefix, delay }: ImplicitRequest): void {
  const { program } = assembly;
  const firstDriver = program.netlist.drivers.length;
  addSensitiveProcess(assembly, context, signal, planFor(assembly, wholeOf(signal)), (inner) => {
    driveSignal(
      inner,
      placeOfPart(wholeOf(signal)),
      load(inner.code, placeOfPart(prefix)),
      { delay, reject: 0 },
      signal.span,
    );
    return [extentOfPart(prefix)];
  });
  // With no triggers this runs only at the start, where it gives the signal the first value of its prefix.
  assembly.addNode(signal, { rank: signal.id, triggers: [] }, ({ state }) => {
    const M = program.runtime.memory.words;
    store(program.immediateCode, homeOf(signal), load(program.immediateCode, placeOfPart(prefix)));
    for (
      let word = 0, driver = firstDriver;
      word < Number(wordsOf(signal.shape));
      word += CELL, driver += DRIVER_WORDS
    ) {
      state.drivers[driver + DRIVER_V] = M[signal.home + word];
      state.drivers[driver + DRIVER_M] = M[signal.home + word + 1];
    }
  });
}

function addTransaction(assembly: Assembly, { signal, prefix }: ImplicitRequest): void {
  const M = assembly.program.runtime.memory.words;
  const driver = scalarDriver(assembly, signal, true);
  assembly.addNode(signal, { rank: signal.id, triggers: [extentOfPart(prefix)] }, (kernel) => {
    if (!kernel.isInitialising()) kernel.operations.drive(driver, M[signal.home] ^ 1, 0);
  });
}

/** A hidden signal serves as the timer: its transaction tells that the prefix has been calm for long enough. */
function addCalm(
  assembly: Assembly,
  design: ElaboratedDesign,
  { signal, attribute, prefix, delay }: ImplicitRequest,
): void {
  const timer = anonymousSignal(assembly.program, design, signal.path, signal.span, signal.shape);
  const [output, timerDriver] = [scalarDriver(assembly, signal, true), scalarDriver(assembly, timer, false)];
  const watched = extentOfPart(prefix);
  assembly.program.netlist.observations.push({ extent: watched, what: 'event' });
  const { address, lane = 0 } = placeOfPart(prefix);
  const triggers = [watched, { start: timer.home * LANES_PER_WORD, length: 1 }];
  assembly.addNode(signal, { rank: signal.id, triggers }, (kernel) => {
    const { drive, schedule, hasEvent, isActive } = kernel.operations;
    if (kernel.isInitialising()) return;
    if ((attribute === 'stable' ? hasEvent : isActive)(Number(address), Number(lane), watched.length)) {
      drive(output, 0, 0);
      kernel.drivers.clear(timerDriver);
      schedule(timerDriver, -1, 0, 0, delay, 0);
    } else if (isActive(timer.home, 0, 1)) {
      drive(output, 1, 0);
    }
  });
}

export function addImplicitSignals(assembly: Assembly, design: ElaboratedDesign, context: Context): void {
  for (const request of design.implicit.values()) {
    if (request.attribute === 'delayed') addDelayed(assembly, context, request);
    else if (request.attribute === 'transaction') addTransaction(assembly, request);
    else addCalm(assembly, design, request);
  }
}
