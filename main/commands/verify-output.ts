/** What `verify` tells people. */
import { relatedPlace, type Diagnostic, type RelatedPlace } from '../../engine/core/diagnostic.ts';
import type { SuiteResult, Verification, VerificationFailure } from '../api/verification.ts';
import { counted } from './wording.ts';

export function suiteLine({ name, programs, cases, instructions, cycles }: SuiteResult): string {
  const size = cases > 0 ? `${counted(cases, 'case')} in ${counted(programs, 'program')}, ` : '';
  return `${name}: ${size}${counted(instructions, 'instruction')} in ${counted(cycles, 'cycle')}\n`;
}

const SUBJECTS: Readonly<Record<string, string>> = {
  pc: 'the core retires another instruction',
  instruction: 'the core retires another word',
  exception: 'the exception differs',
  register: 'the result differs',
  store: 'the store differs',
  progress: 'the core hangs',
  simulation: 'the simulation stops',
};

export function headingOf(subject: string): string {
  return SUBJECTS[subject] ?? `${subject} differs`;
}

export function failureDiagnostic({ suite, heading, found, intention, shrunk, time }: VerificationFailure): Diagnostic {
  const { expected, actual, instruction, pc, cycle, index, location } = shrunk ?? found;
  const related: RelatedPlace[] = [relatedPlace(`expected ${expected}`), relatedPlace(`actual   ${actual}`)];
  if (intention) {
    const meant = intention.situation ? `, meant to meet ${intention.situation}` : '';
    const message = `found by ${suite} in the ${intention.part} of case ${intention.case} (${intention.title})${meant}`;
    related.push({ message, location: found.location });
  }
  if (shrunk) related.push(relatedPlace(`shrunk from ${found.size} instructions to ${shrunk.size}`));
  return {
    severity: 'error',
    code: 'divergence',
    message: `${heading} at "${instruction}" (${pc}), instruction ${index + 1}, cycle ${cycle}`,
    location,
    related,
    hint: time
      ? undefined
      : 'The program passes when it runs alone, so the reset leaves some state of the core as it was.',
  };
}

export function summarise({ core, suites, failure }: Verification, isCancelled: boolean): string {
  const instructions = suites.reduce((sum, suite) => sum + suite.instructions, 0) + (failure?.found.index ?? 0);
  const run = counted(instructions, 'instruction');
  if (failure)
    return `Failed: ${core} parts from the model after ${run}; see ${(failure.shrunk ?? failure.found).program}.`;
  return `${isCancelled ? 'Stopped' : 'Passed'}: ${core} agrees with the model on ${run}.`;
}
