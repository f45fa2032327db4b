import { describe, expect, it } from 'vitest';
import { applyFloat } from '../../../engine/isa/ir/float.ts';
import { interestingValue, Machine, Random, runToEnd } from '../../../engine/isa/index.ts';
import { times } from '../../support/seeded.ts';
import { bundled, programOf, runProgram, specificationOf, stepsOf, tiny } from './specifications.ts';

const mips = bundled('mips64');

describe('compiled operators', () => {
  const wrap = BigInt.asUintN;
  const signed = BigInt.asIntN;
  const OPERATORS: Record<string, (width: number, a: bigint, b: bigint) => bigint | boolean> = {
    'a + b': (_, a, b) => a + b,
    'a - b': (_, a, b) => a - b,
    'a * b': (_, a, b) => a * b,
    'a / b': (_, a, b) => (b ? a / b : -1n),
    'a % b': (_, a, b) => (b ? a % b : a),
    'x / y': (width, a, b) => (b ? signed(width, a) / signed(width, b) : signed(width, a) < 0n ? 1n : -1n),
    'x % y': (width, a, b) => (b ? signed(width, a) % signed(width, b) : a),
    '~a & b ^ -a': (_, a, b) => (~a & b) ^ -a,
    'a << n': (_, a, b) => a << wrap(8, b),
    'a >> n': (_, a, b) => a >> wrap(8, b),
    'x >> n': (width, a, b) => signed(width, a) >> wrap(8, b),
    'a << n<1..0>::0b00000': (_, a, b) => a << (32n * wrap(2, b)),
    'a >> n<1..0>::0b000000': (_, a, b) => a >> (64n * wrap(2, b)),
    'a >>> n': (width, a, b) => ((a << BigInt(width)) | a) >> (wrap(8, b) % BigInt(width)),
    'zero_extend(a < b)': (_, a, b) => a < b,
    'zero_extend(x <= y)': (width, a, b) => signed(width, a) <= signed(width, b),
    'zero_extend(a == b)': (_, a, b) => a === b,
    'sign_extend((a::b)<W + 1..W - 1>)': (width, a, b) => signed(3, ((a << BigInt(width)) | b) >> BigInt(width - 1)),
  };

  it.each([3, 8, 31, 32, 33, 63, 64, 65, 96, 128, 200])('agree with plain integers at %i bits', (width) => {
    const cases = Object.entries(OPERATORS);
    const state = `let W = ${width} reg a [card(W)] reg b [card(W)] reg n [card(8)] reg r [${cases.length}, card(W)]
      reg x [int(W)] alias = a reg y [int(W)] alias = b`;
    const specification = specificationOf({
      'p.nml': tiny(state, cases.map(([text], index) => `r[${index}] = ${text};`).join('\n')),
    });
    const machine = new Machine(specification);
    const random = new Random(width);
    for (let round = 0; round < 300; round++) {
      const [a, b] = times(2, () => interestingValue(random, width));
      Object.entries({ a, b, n: b }).forEach(([name, value]) => machine.write(name, 0, value));
      machine.execute({ form: specification.instructions[0].forms[0], values: [] });
      const shown = (value: (index: number) => bigint) =>
        cases.map(([text], index) => `${text} of ${a}, ${b}: ${value(index)}`);
      expect(shown((index) => machine.read('r', index))).toEqual(
        shown((index) => wrap(width, BigInt(cases[index][1](width, a, b)))),
      );
    }
  });
});

it("rounds binary64 to nearest as the host's own arithmetic does", () => {
  const format = { fraction: 52, exponent: 11 };
  const real = (bits: bigint) => new Float64Array(BigUint64Array.of(BigInt.asUintN(64, bits)).buffer)[0];
  const operations = {
    add: (a, b) => a + b,
    sub: (a, b) => a - b,
    mul: (a, b) => a * b,
    div: (a, b) => a / b,
    sqrt: Math.sqrt,
  };
  const random = new Random(1);
  for (const [name, operate] of Object.entries(operations)) {
    for (let round = 0; round < 2000; round++) {
      const inputs = times(operate.length, () => interestingValue(random, 64));
      expect(real(applyFloat({ name, from: format, to: format }, [0n, ...inputs], 64, 64))).toBe(
        operate(...inputs.map(real)),
      );
    }
  }
});

describe('a machine', () => {
  it('steps one instruction, with its word and what it wrote', () => {
    const machine = new Machine(mips);
    machine.load(programOf(mips, 'lui $1, 0x7fff\nadd $2, $1, $1'));
    expect(machine.step().step).toMatchObject({
      pc: mips.board.origin,
      bits: 0x3c017fffn,
      registers: [{ name: 'GPR', index: 1, value: 0x7fff0000n }],
    });
    const { step } = machine.step();
    expect(step).toMatchObject({ text: 'add $2, $1, $1', exception: 'IntegerOverflow' });
    expect(step!.registers).toContainEqual({ name: 'EPC', index: 0, value: mips.board.origin + 4n });
    expect(machine.step().end?.reason).toBe('no-instruction');
  });

  it('goes back to a snapshot of registers, caches and memory', () => {
    const machine = new Machine(mips);
    machine.load(programOf(mips, 'lui $1, 0x8020\n1: ld $2, 0($1)\ndaddiu $2, $2, 1\nb 1b\nsd $2, 0($1)'));
    machine.run(41);
    const snapshot = machine.save();
    machine.run(100);
    machine.restore(snapshot);
    machine.run(4);
    expect([machine.executed, machine.read('GPR', 2)]).toEqual([45, 11n]);
  });

  it('runs code that a hot loop stores over itself', () => {
    const text = `dla $1, 2f; li $2, 60000; li $3, 0x24840064; li $5, 30000
      1: bne $2, $5, 2f; addiu $2, $2, -1; sw $3, 0($1)
      2: addiu $4, $4, 1; bnez $2, 1b; nop`;
    expect(runProgram(mips, programOf(mips, text)).machine.read('GPR', 4)).toBe(30000n + 100n * 30000n);
  });

  it('counts exactly up to its limit, and raises exceptions, inside a hot loop', () => {
    const machine = new Machine(mips);
    machine.load(programOf(mips, 'li $2, 0x7fff0000\n1: addi $2, $2, 1\nb 1b\nnop'));
    expect([machine.run(150_002).reason, machine.executed, machine.read('GPR', 2)]).toEqual([
      'limit',
      150_002,
      0x7fff0000n + 50_001n,
    ]);
    machine.run(1e6);
    expect([machine.lastException, machine.executed]).toEqual([
      { name: 'IntegerOverflow', pc: mips.board.origin + 4n },
      1 + 3 * 65535 + 1,
    ]);
  });

  it('ends at a branch to itself, but not in a loop that counts', () => {
    const run = (text: string) => runToEnd(new Machine(mips), programOf(mips, text), 3e6);
    expect(run('1: b 1b\nnop')).toMatchObject({ reason: 'stuck', passed: true });
    expect(run('1: b 1b\ndaddiu $1, $1, 1')).toMatchObject({ reason: 'limit', passed: false });
  });

  it('fails where the handler of an exception raises one at once', () => {
    const text = 'dla $1, _start; mtc0 $1, $15, 1; mtc0 $0, $12; syscall; .org 0x180; break';
    expect(stepsOf(mips, `_start: ${text}`).result).toMatchObject({ reason: 'unhandled-exception', passed: false });
  });

  it('runs RV32I with nothing of MIPS', () => {
    const text = `li a0, 10; li a1, 0; la a2, out
      1: add a1, a1, a0; addi a0, a0, -1; bnez a0, 1b
      neg: sub a1, zero, a1; sh a1, 2(a2); lb a3, 2(a2); lw a4, 0(a2); srai a5, a4, 16
      .data; out: .word 0x1234`;
    const { machine } = stepsOf(bundled('rv32i'), text);
    expect([13, 14, 15].map((index) => machine.read('XPR', index))).toEqual([0xffffffc9n, 0xffc91234n, 0xffffffc9n]);
  });
});
