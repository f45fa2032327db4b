/** Everything that generated code needs apart from the kernel. It exists from the start of elaboration. */
import type { ReportSeverity, SimulationHost } from '../simulation.ts';
import { createArithmetic, type ArithmeticOperations } from './arithmetic.ts';
import { createChecks, type CheckOperations, type Registries } from './checks.ts';
import { Fault, Registry, type Raise } from './fault.ts';
import { createFiles, type FileOperations, type Files } from './files.ts';
import { createLogic, type LogicOperations } from './logic.ts';
import { createMemory, type Memory, type MemoryOperations } from './memory.ts';
import { createReports, type Moment, type ReportOperations, type Reports } from './reports.ts';
import { createText, type Text, type TextOperations } from './text.ts';
import { createVectors, type VectorOperations } from './vectors.ts';

/** The operations that reach outside the design. Code that calls one is never run ahead of its time. */
export type EffectOperations = FileOperations & ReportOperations;

export type RuntimeOperations = MemoryOperations &
  LogicOperations &
  VectorOperations &
  ArithmeticOperations &
  TextOperations &
  CheckOperations &
  EffectOperations;

export interface Runtime extends Registries {
  readonly memory: Memory;
  readonly text: Text;
  readonly files: Files;
  readonly reports: Reports;
  readonly operations: RuntimeOperations;
  readonly effects: EffectOperations;
  readonly raise: Raise;
}

export interface RuntimeSettings {
  readonly host: SimulationHost;
  readonly characters: readonly string[];
  readonly assertLevel: ReportSeverity | 'none';
  readonly moment: Moment;
}

export function createRuntime({ host, characters, assertLevel, moment }: RuntimeSettings): Runtime {
  const registries: Registries = { sites: new Registry(), types: new Registry(), texts: new Registry() };
  const raise: Raise = (site, message) => {
    throw new Fault(message, registries.sites.items[site]);
  };
  const memory = createMemory();
  const logic = createLogic(memory);
  const text = createText(memory, characters, registries.types, raise);
  const files = createFiles({ memory, text, characters, raise, host: host.files, output: (line) => host.output(line) });
  const reports = createReports({ registries, text, moment, assertLevel, deliver: (report) => host.report(report) });
  const effects = { ...files.operations, ...reports.operations };
  const operations = {
    ...memory.operations,
    ...logic,
    ...createVectors(memory, logic),
    ...createArithmetic(memory, raise),
    ...text.operations,
    ...createChecks(registries, raise),
    ...effects,
  };
  return { ...registries, memory, text, files, reports, operations, effects, raise };
}
