import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  assemble,
  Decoder,
  disassemble,
  encode,
  encodeBytes,
  formatOperation,
  isValid,
  Random,
  readElf,
  sourceAt,
  writeElf,
} from '../../../engine/isa/index.ts';
import { BINUTILS, gnuCode, gnuElf } from '../../support/mips.ts';
import { describeWith } from '../../support/outside-checkers.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { times } from '../../support/seeded.ts';
import { bundled, problemOf, programOf, runProgram } from './specifications.ts';

const mips = bundled('mips64');
const rv32i = bundled('rv32i');
const HEAD = '.set noreorder\n.set noat\n.globl _start\n_start:\n';
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');
const codeOf = (specification, text: string) => programOf(specification, text).segments[0].bytes;

function randomOperations(specification, each: number) {
  const random = new Random(4);
  const forms = specification.instructions
    .flatMap(({ forms }) => forms)
    .filter((form) => !form.pseudo && !form.hasLabel);
  return forms.flatMap((form) =>
    times(each, () => {
      for (;;) {
        const operation = { form, values: form.operands.map(({ type }) => random.bits(type.width)) };
        if (isValid(operation)) return operation;
      }
    }),
  );
}

/** GNU as refuses a branch that overwrites its own source, which the architecture leaves unpredictable. */
const linksOverSource = (text: string) => /^(jalr\S* (\$\d+), \2|b\w+all? \$31,.*)$/.test(text);

describeWith(BINUTILS, 'MIPS64 against GNU as', () => {
  it('encodes every instruction, with random operands, to the same bytes', () => {
    const operations = randomOperations(mips, 40).filter((each) => !linksOverSource(formatOperation(each)));
    const lines = operations.map((each) => formatOperation(each));
    const theirs = gnuCode(HEAD + lines.join('\n'));
    const ours = operations.map((each, index) => `${lines[index]}: ${hex(encodeBytes(mips, each))}`);
    expect(ours).toEqual(lines.map((line, index) => `${line}: ${hex(theirs.subarray(4 * index, 4 * index + 4))}`));
    const real = mips.instructions.filter(({ pseudo }) => !pseudo);
    expect(new Set(operations.map(({ form }) => form.name)).size).toBe(real.length);
  });

  it('lays out labels, macros, repetitions and data alike', () => {
    const text = String.raw`${HEAD}
      .equ STEP, 3 << 2 | 1
      .macro bump reg, by=STEP
      daddiu \reg, \reg, \by
      .endm
      back: bump $t0
      bump $sp, -(2 + 3) * 4 ; nop
      1: beq $a0, $zero, 1f
      .rept 2
      bnez $v0, 1b
      .endr
      1: b back
      .irp n, 1, 2
      lw $\n, (\n * 4)($fp)
      .endr
      .if STEP > 20
      break
      .else
      syscall
      .endif
      .ifdef STEP
      move $2, $3
      .endif
      .ifndef STEP
      break
      .endif
      lui $2, %hi(0x12348765)
      addiu $2, $2, %lo(0x12348765)
      ld $3, %lo(0x8010)($2)
      li $4, -5
      li $4, 0x12345678
      .byte 1, 'a', -1
      .asciz "a;b#\n"
      .align 3
      .dword 0x0102030405060708, back - 1b
      .half 7
      .word 0xdeadbeef
      .float 1.5
      .double -0.1
      .balign 16`;
    expect(hex(codeOf(mips, text))).toBe(hex(gnuCode(text)));
  });

  it('runs the executables that binutils make', () => {
    const program = readElf(
      mips,
      gnuElf(`${HEAD}dla $2, here\nld $3, 0($2)\n1: b 1b\nnop\n.data\nhere: .dword 77`),
      'p',
    );
    expect(runProgram(mips, program).machine.read('GPR', 3)).toBe(77n);
  });
});

describeWith('riscv64-unknown-elf-as', 'RV32I against GNU as', () => {
  it('encodes every instruction, with random operands, to the same bytes', () => {
    const operations = randomOperations(rv32i, 20);
    const cwd = scratchFolder({ 'p.s': `${operations.map((each) => formatOperation(each)).join('\n')}\n` });
    for (const line of [
      'as -march=rv32i -mno-relax -o p.o p.s',
      'ld -m elf32lriscv -Ttext=0x80000000 -e 0 -o p.elf p.o',
      'objcopy -O binary p.elf p.bin',
    ]) {
      const [tool, ...args] = line.split(' ');
      execFileSync(`riscv64-unknown-elf-${tool}`, args, { cwd });
    }
    const theirs = readFileSync(join(cwd, 'p.bin'));
    const words = operations.map((_, index) => BigInt(theirs.readUInt32LE(4 * index)));
    expect(words).toEqual(operations.map(encode));
    expect(words.map((word) => Decoder.of(rv32i).decodeWord(word, 32)?.values)).toEqual(
      operations.map(({ values }) => values),
    );
  });
});

describe.each([mips, rv32i])('$name', (specification) => {
  const operations = randomOperations(specification, 10);

  it('assembles the text of every instruction to its image', () => {
    const text = operations.map((each) => formatOperation(each)).join('\n');
    expect(hex(codeOf(specification, text))).toBe(
      operations.map((each) => hex(encodeBytes(specification, each))).join(''),
    );
  });

  it('disassembles every image to text that means the same', () => {
    const bytes = Buffer.concat(operations.map((each) => encodeBytes(specification, each)));
    const lines = disassemble(specification, bytes);
    expect(lines.map(({ operation }) => operation && encode(operation))).toEqual(operations.map(encode));
    expect(hex(codeOf(specification, lines.map(({ text }) => text).join('\n')))).toBe(hex(bytes));
    const renamed = lines.filter(({ operation }, index) => operation!.form.name !== operations[index].form.name);
    expect(renamed.map(({ text }) => text)).toEqual([]);
  });

  it('reads back the executables that it writes', () => {
    const program = programOf(specification, 'nop\n_start: nop\n.data\n.word 5');
    const { entry, segments } = readElf(specification, writeElf(specification, program), 'p');
    expect({ entry, segments }).toEqual({ entry: specification.board.origin + 4n, segments: program.segments });
  });
});

describe('the assembler', () => {
  it.each([
    ['frob $1', 'unknown-instruction'],
    ['addu $1, $2', 'bad-operands'],
    ['addiu $1, $2, 40000', 'out-of-range'],
    ['addu $32, $1, $1', 'bad-operands'],
    ['ext $1, $2, 30, 8', 'out-of-range'],
    ['beq $1, $2, nowhere', 'undefined-symbol'],
    ['here: nop', 'duplicate'],
    ['.frob', 'bad-directive'],
    ['.byte 999', 'out-of-range'],
    ['.set reorder', 'unsupported'],
    ['.rept 2', 'bad-directive'],
    ['.space 1 << 40', 'too-large'],
    ['addiu $1, $2, −1', 'pasted-character'],
    ['аddu $1, $2, $3', 'lookalike-letter'],
  ])('refuses %s at its line', (line, code) => {
    const { program, diagnostics } = assemble(mips, { path: 'p.s', text: `here: nop # ёж\n${line}\n` });
    expect(program).toBeUndefined();
    expect(diagnostics).toMatchObject([{ code, location: { line: 2 } }]);
  });

  it('refuses a macro that calls itself', () => {
    const { diagnostics } = assemble(mips, { path: 'p.s', text: '.macro m\nm\n.endm\nm' });
    expect(diagnostics).toMatchObject([{ code: 'too-deep' }]);
  });

  it('knows the line of each address', () => {
    const program = programOf(mips, 'nop\ndli $1, 0x123456789\nsync');
    expect(sourceAt(program, mips.board.origin + 12n)).toMatchObject({ start: 4, end: 23 });
  });
});

describe('an executable', () => {
  const elf = writeElf(mips, programOf(mips, 'nop'));

  it('for another processor is refused', () => {
    expect(problemOf(() => readElf(rv32i, elf, 'p')).text).toContain('another processor');
  });

  it('that is cut short anywhere is refused', () => {
    for (let length = 0; length < elf.length; length++) {
      expect(problemOf(() => readElf(mips, elf.subarray(0, length), 'p')).code).toBe('bad-elf');
    }
  });
});
