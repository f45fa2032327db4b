/** Specifications for tests: the bundled ones, and small ones written in place. */
import { readdirSync, readFileSync } from 'node:fs';
import { formatDiagnostic } from '../../../engine/core/format.ts';
import { assemble, findRoots, loadSpecification, Machine, Problem, runToEnd } from '../../../engine/isa/index.ts';

export function load(files: Record<string, string>, revision?: string) {
  const sources = Object.entries(files).map(([path, text]) => ({ path, text }));
  const [roots] = findRoots(sources.filter(({ path }) => /\.(nml|mmu)$/.test(path)));
  return loadSpecification(roots, { revision, read: (path) => sources.find((source) => source.path === path) });
}

export function specificationOf(files: Record<string, string>, revision?: string) {
  const { specification, diagnostics } = load(files, revision);
  if (!specification) throw new Error(diagnostics.map((each) => formatDiagnostic(each)).join('\n'));
  return specification;
}

export function bundledFiles(name: string) {
  const folder = `${import.meta.dirname}/../../../engine/isa/specs/${name}`;
  return Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(`${folder}/${file}`, 'utf8')]));
}

export const bundled = (name: string) => specificationOf(bundledFiles(name));

export function programOf(specification, text: string) {
  const { program, diagnostics } = assemble(specification, { path: 'program.s', text });
  if (!program)
    throw new Error(
      diagnostics
        .slice(0, 5)
        .map((each) => formatDiagnostic(each))
        .join('\n'),
    );
  return program;
}

/** Runs a program to its end and returns the machine, how the run ended, and what it printed. */
export function runProgram(specification, program, options = {}, observer?) {
  const machine = new Machine(specification, options);
  let output = '';
  machine.onOutput = (byte) => (output += String.fromCharCode(byte));
  machine.load(program);
  machine.observe(observer);
  const end = machine.run(50_000_000, program.end);
  return { machine, end, output };
}

/** Assembles and runs a program, and returns each step as well. */
export function stepsOf(specification, text: string, options = {}) {
  const machine = new Machine(specification, options);
  const steps = [];
  const result = runToEnd(machine, programOf(specification, text), 100_000, { step: (step) => steps.push(step) });
  return { machine, result, steps };
}

export function problemOf(work: () => unknown): Problem {
  try {
    work();
  } catch (thrown) {
    if (thrown instanceof Problem) return thrown;
    throw thrown;
  }
  throw new Error('nothing was refused');
}

/** Each finding as its code and the text that it marks. */
export function findingsOf(files: Record<string, string>, revision?: string) {
  return load(files, revision).diagnostics.map(({ severity, code, location }) => {
    const marked = location?.lineText.slice(
      location.column - 1,
      location.endLine === location.line ? location.endColumn - 1 : undefined,
    );
    return `${severity} ${code} ${marked ?? ''}`.trim();
  });
}

/** A processor of one instruction, `go`, with the given declarations and action. */
export function tiny(declarations: string, action: string) {
  return `reg PC [card(8)]\nmem M [256, card(8)]\n${declarations}
op go () syntax = "go" image = "00000001" action = { PC = PC + 1; ${action} }`;
}
