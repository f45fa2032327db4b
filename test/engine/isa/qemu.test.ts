import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readElf, writeElf } from '../../../engine/isa/index.ts';
import { BINUTILS, gnuElf, QEMU, qemuOutput } from '../../support/mips.ts';
import { describeWith } from '../../support/outside-checkers.ts';
import { times } from '../../support/seeded.ts';
import { randomProgram } from './random-programs.ts';
import { bundled, programOf, runProgram } from './specifications.ts';

const PROGRAMS = Number(process.env.VERSTAK_ISA_PROGRAMS ?? 2);
const mips = bundled('mips64');

describeWith([BINUTILS, QEMU], 'the MIPS64 model against QEMU', () => {
  it.each(times(PROGRAMS, (index) => index + 1))(
    'ends each case of every instruction in the same registers, memory and exceptions, seed %i',
    (seed) => {
      const { text, about } = randomProgram(mips, seed, 3);
      const elf = gnuElf(text);
      const expected = qemuOutput(elf).split('\n');
      expect(expected).toHaveLength(about.length + 1);
      for (const buffers of [true, false]) {
        const { output, end } = runProgram(mips, readElf(mips, elf, 'p'), { buffers });
        const actual = output.split('\n');
        const first = expected.findIndex((line, index) => line !== actual[index]);
        // Numbers are printed with the lowest digit first.
        const shown = (lines: string[]) =>
          `${about[first]}\n${lines[first]?.replace(/\w+/g, (digits) => [...digits].reverse().join(''))}`;
        expect(shown(actual)).toBe(shown(expected));
        expect(end.reason).toBe('halted');
      }
    },
  );

  it('prints the same checksum of a loop that is hot enough to be compiled again', () => {
    const workload = readFileSync(`${import.meta.dirname}/../../benchmarks/isa-workload.s`, 'utf8');
    const program = programOf(mips, `.equ ROUNDS, 1\n${workload}`);
    const expected = qemuOutput(writeElf(mips, program));
    expect(expected).toMatch(/^[a-p]{16}$/);
    for (const buffers of [true, false]) expect(runProgram(mips, program, { buffers }).output).toBe(expected);
  });
});
