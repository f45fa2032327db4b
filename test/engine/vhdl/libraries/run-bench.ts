import { expect } from 'vitest';
import type { Transcript } from '../../../support/ghdl.ts';
import { runVhdl } from '../run.ts';

/** Set VERSTAK_SEED to try other operands than the usual ones, and VERSTAK_ROUNDS for more shapes of each. */
export const SEED = Number(process.env.VERSTAK_SEED ?? 1);
export const ROUNDS = Number(process.env.VERSTAK_ROUNDS ?? 1);

/** Runs a bench in our simulator, which must take it to its end. */
export function runOurs(source: string, std: '93' | '08', intrinsics = true): Transcript {
  const run = runVhdl(source, { standard: std, intrinsics, top: 'bench' });
  expect(run.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(run.end).toBe('idle');
  return { reports: run.log, output: run.output };
}
