/** Damaged copies of our own files get diagnostics, never a crash. VERSTAK_FUZZ_SECONDS makes each round that long. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { assemble, Decoder, Machine, Problem, readElf, writeElf } from '../../../engine/isa/index.ts';
import { Seeded, times } from '../../support/seeded.ts';
import { bundled, bundledFiles, load, programOf } from './specifications.ts';
import { WREN, WREN_MMU } from './wren.ts';

const SECONDS = Number(process.env.VERSTAK_FUZZ_SECONDS ?? 0);
const ODD = [
  '0',
  '1',
  '-1',
  '64',
  '65536',
  '99999999999999999999',
  '2 ** 70',
  '""',
  '"%s"',
  '::',
  '..',
  '<',
  '>',
  '(',
  ')',
  '{',
  '}',
  '\n',
  '#ifdef A',
  '@rev(A)',
  'ё',
  '\0',
  '\\',
  '/*',
  '.',
  "'",
  '.org',
  '.rept 9',
  '.endr',
  '.align',
  '.space',
];

function mutated(text: string, random: Seeded) {
  const tokens = text.match(/\w+|\s+|"[^"\n]*"|[^]/g)!;
  const kindOf = (token: string) =>
    /^\d/.test(token)
      ? 'number'
      : /^\w/.test(token)
        ? 'word'
        : /^\s/.test(token)
          ? 'blank'
          : token[0] === '"'
            ? 'string'
            : 'symbol';
  const kinds = Map.groupBy(tokens, kindOf);
  for (let left = random.between(1, 3); left > 0; left--) {
    const at = random.below(tokens.length);
    const alike = () => tokens.splice(at, 1, random.pick(kinds.get(kindOf(tokens[at])) ?? ODD));
    const odd = () => tokens.splice(at, 1, random.pick(ODD));
    const number = () =>
      (tokens[
        Math.max(
          0,
          tokens.findIndex((token, index) => index >= at && kindOf(token) === 'number'),
        )
      ] = random.pick(ODD.slice(0, 7)));
    const cut = () => tokens.splice(at, random.between(1, 8));
    const copy = () =>
      tokens.splice(at, 0, ...tokens.slice(random.below(tokens.length)).slice(0, random.between(1, 12)));
    random.pick([alike, alike, alike, number, number, odd, cut, copy])();
  }
  return tokens.join('');
}

/** `attempt` tells whether its input was accepted; some must be and some must not. */
function fuzz(name: string, rounds: number, attempt: (random: Seeded) => boolean) {
  it(`survives damaged ${name}`, { timeout: 300_000 + 2000 * SECONDS }, () => {
    const outcomes = new Set<boolean>();
    const end = performance.now() + 1000 * SECONDS;
    for (let seed = 0; seed < rounds || performance.now() < end; seed++) {
      try {
        outcomes.add(attempt(new Seeded(seed)));
      } catch (thrown) {
        if (!(thrown instanceof Problem))
          throw new Error(`seed ${seed}: ${thrown?.stack ?? JSON.stringify(thrown?.text)}`, { cause: thrown });
        outcomes.add(false);
      }
    }
    expect(outcomes.size).toBe(2);
  });
}

function loadAndRun(files: Record<string, string>, ending: string, program: string, random: Seeded) {
  const name = random.pick(Object.keys(files).filter((each) => each.endsWith(ending)));
  const { specification, diagnostics } = load({ ...files, [name]: mutated(files[name], random) });
  expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(!specification);
  if (!specification) return false;
  Decoder.of(specification);
  const machine = new Machine(specification);
  const assembled = assemble(specification, { path: 'p.s', text: program }).program;
  if (assembled) machine.load(assembled);
  times(40, () => machine.step());
  return true;
}

const wren = { 'wren.nml': WREN, 'wren.mmu': WREN_MMU };
const WREN_PROGRAM = 'set w1, -128\nmap 0, w1, 3\nset w2, -2\nput w1, [w2]\nback: get w4, [w2]\nhop w4, back\nquad w3';
const MIPS_PROGRAM = 'lui $1, 0x8020\nsd $1, 0($1)\nlb $2, 1($1)\ntlbwi\nli $3, 0xe0\nmtc0 $3, $12\nlw $2, 0($0)';
const [mips, mipsFiles, rv32iFiles] = [bundled('mips64'), bundledFiles('mips64'), bundledFiles('rv32i')];
const workload = `.equ ROUNDS, 1\n.macro twice a, b=1\n.rept 2\naddiu \\a, \\a, \\b\n.endr\n.endm\ntwice $2\n${readFileSync(`${import.meta.dirname}/../../benchmarks/isa-workload.s`, 'utf8')}.data\n.asciz "a"\n.word 1, round\n.space 4`;

fuzz('nML', 300, (random) =>
  random.oneIn(8)
    ? loadAndRun(rv32iFiles, '.nml', 'li a0, 70000\nsw a0, 0(a0)\n1: bnez a0, 1b', random)
    : loadAndRun(wren, '.nml', WREN_PROGRAM, random),
);
fuzz('MMU files', 300, (random) =>
  random.oneIn(25)
    ? loadAndRun(mipsFiles, '.mmu', MIPS_PROGRAM, random)
    : loadAndRun(wren, '.mmu', WREN_PROGRAM, random),
);
fuzz(
  'assembly',
  300,
  (random) => assemble(mips, { path: 'p.s', text: mutated(workload, random) }).program !== undefined,
);
fuzz('executables', 300, (random) => {
  const elf = writeElf(mips, programOf(mips, MIPS_PROGRAM));
  times(3, () => (elf[random.below(elf.length)] = random.pick([0, 1, 0x80, 0xff])));
  return readElf(mips, elf, 'p').segments.length > 0;
});
