/** The VHDL engine. */
import { hasErrors, type Diagnostic } from '../core/diagnostic.ts';
import { analyseDesign, type AnalysisRequest } from './analysis/index.ts';
import { topCandidates } from './elaboration/top.ts';
import type { Design } from './model/index.ts';
import { simulateDesign } from './simulate.ts';
import type { SimulationHost, SimulationOptions, SimulationResult } from './simulation.ts';

export * from './analysis/index.ts';
export * from './debug/controller.ts';
export * from './debug/instant.ts';
export type { ExtractionOptions } from './extraction/index.ts';
export type { SignalState } from './debug/signals.ts';
export type { TopPort } from './elaboration/top-ports.ts';
export type { Design, Entity } from './model/index.ts';
export * from './navigation/index.ts';
export { elaboratePorts, simulateDesign } from './simulate.ts';
export * from './simulation.ts';

export type VhdlInput = AnalysisRequest;

/** On demand, so that a simulation does not pay for loading it. */
export const loadExtraction = (): Promise<typeof import('./extraction/index.ts')> => import('./extraction/index.ts');

export interface CheckResult {
  readonly design: Design;
  readonly diagnostics: Diagnostic[];
  /** What could be the top of a simulation. */
  readonly tops: string[];
}

export function checkVhdl(input: VhdlInput): CheckResult {
  const { design, diagnostics } = analyseDesign(input);
  return { design, diagnostics, tops: topCandidates(design) };
}

export function simulateVhdl(input: VhdlInput, options: SimulationOptions, host: SimulationHost): SimulationResult {
  const { design, diagnostics } = analyseDesign(input);
  if (hasErrors(diagnostics)) {
    return {
      end: 'rejected',
      passed: false,
      time: 0n,
      reports: { note: 0, warning: 0, error: 0, failure: 0 },
      diagnostics,
    };
  }
  const result = simulateDesign(design, options, host);
  return { ...result, diagnostics: [...diagnostics, ...result.diagnostics] };
}
