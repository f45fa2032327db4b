/** Short ways to write a design and to say what analysis must make of it. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { locate } from '../../../../engine/core/source.ts';
import { analyseDesign } from '../../../../engine/vhdl/analysis/index.ts';
import type { Standard } from '../../../../engine/vhdl/model/index.ts';
import { loadStandardLibraries } from '../../../../main/standard-libraries.ts';
import { describeWith } from '../../../support/outside-checkers.ts';
import { scratchFolder } from '../../../support/scratch.ts';

export const IEEE = 'library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n';

export const architecture = (declarations: string, statements = '', header = '') =>
  `entity top is ${header} end;\narchitecture main of top is\n${declarations}\nbegin\n${statements}\nend;\n`;

export const process = (declarations: string, statements = '', signals = '') =>
  architecture(signals, `process ${declarations}\nbegin\n${statements}\nwait; end process;`);

export function analyse(text: string, standard?: Standard) {
  const sources = [{ source: { path: 'test.vhd', text }, library: 'work' }];
  return analyseDesign({ sources, standard, libraries: loadStandardLibraries() });
}

export const codesOf = (text: string, standard?: Standard) =>
  analyse(text, standard).diagnostics.map(({ code }) => code.replace('vhdl-', ''));

/** The architecture of a design that must analyse without a word. */
export function analysed(text: string, standard?: Standard) {
  const { design, diagnostics } = analyse(text, standard);
  expect(diagnostics).toEqual([]);
  return design.units.findLast((unit) => unit.kind === 'architecture')!;
}

/** The rule, a design that breaks it, the code of the one error, and the text that the error begins at (its last occurrence). */
export type Rejection = readonly [rule: string, text: string, code: string, at: string];
export type Acceptance = readonly [rule: string, text: string];

export function rejects(standard: Standard | undefined, cases: readonly Rejection[]) {
  it.each(cases)('%s', (_, text, code, at) => {
    const start = text.lastIndexOf(at);
    const { line, column } = locate({ source: { path: '', text }, start, end: start });
    const errors = analyse(text, standard).diagnostics.filter(({ severity }) => severity === 'error');
    expect(errors.map((error) => [error.code, error.location?.line, error.location?.column])).toEqual([
      [`vhdl-${code}`, line, column],
    ]);
  });
}

export function accepts(standard: Standard | undefined, cases: readonly Acceptance[]) {
  it.each(cases)('%s', (_, text) => expect(analyse(text, standard).diagnostics).toEqual([]));
}

/** Holds the tables themselves against an outside judge. */
export function judgedByGhdl(standard: Standard, legal: readonly Acceptance[], illegal: readonly Rejection[]) {
  describeWith('ghdl-mcode', `GHDL under --std=${standard}`, () => {
    it('gives the same verdicts', () => {
      const texts = [...legal, ...illegal].map(([, text]) => text);
      const folder = scratchFolder(Object.fromEntries(texts.map((text, index) => [`${index}.vhd`, text])));
      const isAccepted = (index: number) =>
        spawnSync('ghdl-mcode', ['-s', `--std=${standard}`, join(folder, `${index}.vhd`)]).status === 0;
      const differing = [...legal, ...illegal].filter((_, index) => isAccepted(index) !== index < legal.length);
      expect(differing.map(([rule]) => rule)).toEqual([]);
    });
  });
}

export function rules(standard: Standard, legal: readonly Acceptance[], illegal: readonly Rejection[]) {
  accepts(standard, legal);
  rejects(standard, illegal);
  judgedByGhdl(standard, legal, illegal);
}
