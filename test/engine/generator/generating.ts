/** Runs the generator for tests, on bundled specifications or on changed copies of them. */
import { afterAll } from 'vitest';
import { generate, type Request } from '../../../engine/generator/index.ts';
import { Problem, stopZ3 } from '../../../engine/isa/index.ts';
import { bundledFiles, runProgram, specificationOf } from '../isa/specifications.ts';

/** Above 1, seeded tests take larger samples, and the MMU tests take every template. */
export const ROUNDS = Number(process.env.VERSTAK_ROUNDS ?? 1);

afterAll(stopZ3);

export function processorOf(name: string, changed: (files: Record<string, string>) => void = () => {}) {
  const files = bundledFiles(name);
  changed(files);
  const readBeside = (path: string) => (files[path] ? { path, text: files[path] } : undefined);
  return { specification: specificationOf(files), readBeside };
}

export async function generated(processor, request: Request) {
  const chunks = await Array.fromAsync(generate(processor, request));
  const programs = chunks.flatMap(({ program }) => program ?? []);
  const goals = chunks.flatMap((chunk) => chunk.goals);
  const withStatus = (status: string) => goals.filter((goal) => goal.status === status);
  return { programs, goals, withStatus, cases: programs.flatMap(({ cases }) => cases) };
}

export const fromTemplate = (processor, text: string, request: Request = {}) =>
  generated(processor, { template: { path: 'a.template', text }, count: 4, ...request });

export async function refusalOf(work: Promise<unknown>) {
  const thrown = await work.then(
    () => undefined,
    (error) => error,
  );
  if (!(thrown instanceof Problem)) throw thrown ?? new Error('nothing was refused');
  return thrown.diagnostic;
}

export const outputOf = ({ specification }, image) => runProgram(specification, image).output;

/** The program with one bit changed in the last value that a case expects. */
export function corrupted({ text }, { check: [first, last] }) {
  const lines = text.split('\n');
  const at = lines.findLastIndex((line, index) => index >= first - 1 && index < last && line.includes('# expect'));
  lines[at] = lines[at].replace(/(-?\w+)(\s+# expect)/, (_, number, rest) => `${Number(number) ^ 1}${rest}`);
  return lines.join('\n');
}
