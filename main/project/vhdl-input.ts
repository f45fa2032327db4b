import { checkVhdl, type CheckResult, type VhdlInput } from '../../engine/vhdl/index.ts';
import { loadStandardLibraries } from '../standard-libraries.ts';
import type { SourceInput } from './analysers.ts';

export function vhdlInput({ sources, standard }: SourceInput): VhdlInput {
  return {
    sources: sources.filter(({ language }) => language === 'vhdl'),
    standard,
    libraries: loadStandardLibraries(),
  };
}

export function analyseVhdl(input: SourceInput): CheckResult {
  return checkVhdl(vhdlInput(input));
}
