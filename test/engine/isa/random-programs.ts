/**
 * Random MIPS64 programs for comparing the model with QEMU. A program is many cases, each of which sets some
 * registers, runs one instruction, and prints what may have changed. The model is asked only whether a case is
 * predictable; the expected values come from QEMU alone.
 */
import { formatOperation, interestingValue, isValid, Machine, Random } from '../../../engine/isa/index.ts';
import { times } from '../../support/seeded.ts';
import { programOf } from './specifications.ts';

const DATA = 0xffffffff80400000n;
/** Data of its own: the model, unlike QEMU, has caches that an uncached access would pass by. */
const UNCACHED = 0xffffffffa0500000n;
/** Views of the data: write-through, write-back, read-only, invalid, under another ASID, unmapped, and so on. */
const BASES = [
  DATA,
  DATA,
  UNCACHED,
  0x9800000000400000n,
  0x1234560000n,
  0x1234560000n,
  0x1234561000n,
  0x500000n,
  0x600000n,
  0x7000000n,
  1n << 60n,
  0xc000001000000000n,
  0x8000000000400000n,
  0x8800000000400000n,
];
/** The cases use registers 0 to 7 and 31; the rest belong to the harness. */
const REGISTERS = [0n, 1n, 2n, 3n, 4n, 5n, 6n, 7n, 31n];
const STATUS = 0x240000e0;
const hex = (value: bigint | number) => `0x${value.toString(16)}`;

const tlbEntry = (index: number, high: bigint, even: number, odd: number) => `
  li $24, ${index}; mtc0 $24, $0; dli $24, ${hex(high)}; dmtc0 $24, $10
  li $24, ${0x10018 | even}; dmtc0 $24, $2; li $24, ${0x10018 | odd}; dmtc0 $24, $3; ehb; tlbwi`;

const PROLOGUE = String.raw`
  .set noreorder; .set noat
  .macro show reg
  sd \reg, 0($16); daddiu $16, $16, 8
  .endm
  .balign 0x1000
vectors:
  .irp offset, 0, 0x80, 0x180
  .org \offset
  b handler; li $26, \offset + 1
  .endr
handler:
  show $26
  mfc0 $26, $13; li $27, 0x8000007c; and $26, $26, $27; show $26
  dmfc0 $26, $14; show $26
  dmfc0 $26, $8; show $26
  dmfc0 $26, $10; show $26
  dmfc0 $26, $4; show $26
  dmfc0 $26, $20; show $26
  li $26, ${STATUS | 2}; mtc0 $26, $12; dmtc0 $17, $14; ehb; eret
  # Prints the doublewords that a case has shown as one line.
report:
  dli $24, 0xffffffffb80003f8; dli $25, 0xffffffff80300000
1:ld $26, 0($25)
2:andi $27, $26, 15; sltiu $23, $27, 10; bnez $23, 3f; addiu $27, $27, '0'; addiu $27, $27, 39
3:dsrl $26, $26, 4; bnez $26, 2b; sb $27, 0($24)
  li $27, 32; daddiu $25, $25, 8; bne $25, $16, 1b; sb $27, 0($24)
  li $27, 10; sb $27, 0($24); dli $16, 0xffffffff80300000; jr $22; nop
  .globl _start
_start:
  dla $24, vectors; mtc0 $24, $15, 1; li $24, ${STATUS}; mtc0 $24, $12; mtc0 $0, $5; ehb
  dli $16, 0xffffffff80300000; dli $18, ${hex(DATA)}; dli $19, ${hex(UNCACHED)}
  dmtc0 $0, $2; dmtc0 $0, $3; li $24, 63; dli $25, 0xffffffff80000000
1:mtc0 $24, $0; dmtc0 $25, $10; ehb; tlbwi; daddiu $25, $25, 0x2000; bnez $24, 1b; addiu $24, $24, -1
  ${tlbEntry(1, 0x1234560000n, 7, 3)}
  ${tlbEntry(2, 0x500000n, 1, 1)}
  ${tlbEntry(3, 0x600005n, 6, 6)}
  ${tlbEntry(4, 0xc000001000000000n, 6, 6)}
  ${times(32, (index) => `dmtc1 $0, $f${index}`).join('; ')}
  ${REGISTERS.map((index) => `move $${index}, $0`).join('; ')}
  mthi $0; mtlo $0; dmtc0 $0, $10; dmtc0 $0, $4; dmtc0 $0, $20
`;
const EPILOGUE = `dli $24, 0xffffffffbf000500; li $25, 0x42; sw $25, 0($24)\n1: b 1b; nop\n`;

/** CP0 registers whose value is the same on any implementation of the same sizes, and which harm no later case. */
const CP0 = [0n, 2n, 3n, 4n, 5n, 6n, 7n, 10n, 14n, 20n, 30n];
/** Instructions whose operands alone do not make a case. */
const SPECIAL = {
  eret: (random, label) =>
    `dla $24, ${label}_to; dmtc0 $24, $14; li $24, ${STATUS | 2}; mtc0 $24, $12; ehb; eret; li $1, 1`,
  // In the kernel it would wait for an interrupt, so it is tried from a mapped page in user mode.
  wait: () => `li $24, 0x42000020; sw $24, 64($18); dli $24, 0x1234560040; dmtc0 $24, $14
    li $24, ${STATUS | 0x12}; mtc0 $24, $12; ehb; eret`,
  tlbp: (random) =>
    `dli $24, ${hex(random.pick(BASES.slice(4, 10)) & ~0x1fffn)}; dmtc0 $24, $10; ehb; tlbp; ehb; mfc0 $1, $0; sra $2, $1, 31; movn $1, $2, $2`,
  tlbr: (random) =>
    `li $24, ${1 + random.below(4)}; mtc0 $24, $0; ehb; tlbr; ehb; dmfc0 $1, $2; dmfc0 $2, $3; dmfc0 $3, $10; mfc0 $4, $5`,
  tlbwi: (random) => `li $24, 9; mtc0 $24, $0; ${newEntry(random, 'tlbwi', 0x20000000 + random.below(4) * 0x8000)}`,
  // Only the last entry is not wired, so that the choice is no longer random. QEMU goes on using what it replaces.
  tlbwr: (random, label) =>
    `li $24, 63; mtc0 $24, $6; ${newEntry(random, 'tlbwr', 0x30000000 + Number(label.slice(4)) * 0x8000)}`,
  rdhwr: (random) => `rdhwr $1, $${random.pick([0, 3])}`,
};

/** Maps the data by a page of 4 or 16 KiB, and loads through it. */
function newEntry(random: Random, write: string, address: number) {
  const [mask, size] = random.pick([
    [0, 0x1000],
    [0x6000, 0x4000],
  ]);
  return `li $24, ${mask}; mtc0 $24, $5; li $25, ${address}; dmtc0 $25, $10
    li $24, ${0x10018 | random.below(8)}; dmtc0 $24, $2; li $24, ${0x10018 | random.below(8)}; dmtc0 $24, $3
    ehb; ${write}; ehb; mtc0 $0, $5; ld $1, ${random.below(2) * size + 8}($25); sd $2, 16($25)`;
}

function operandValue(random: Random, form, { name, type, register }) {
  if (register?.name === 'GPR') return random.pick(REGISTERS);
  // QEMU fails a misaligned store-conditional without the address error that the architecture demands.
  if (name === 'offset' && /^sc/.test(form.name)) return BigInt(8 * random.below(3));
  if (name === 'offset')
    return BigInt.asUintN(16, BigInt(random.below(3) ? 8 * random.below(4) - 8 : random.below(32) - 8));
  if (name === 'number') return random.pick(form.name.endsWith('c0') ? CP0 : [25n, 26n, 28n, 31n]);
  if (name === 'sel.value') return 0n;
  // Other cache operations are left to the implementation.
  if (name === 'kind') return 0x15n;
  return interestingValue(random, type.width);
}

function registerValue(random: Random, name: string, label: string, form) {
  if (name === 'base.i') return hex(random.pick(BASES) + 16n);
  if (name === 'index.i') return hex(random.pick([0, 0, 4, 8, 3]));
  if (name === 'rs.i' && /^j(al)?r/.test(form.name)) return `${label}_to`;
  if (/c[01]$/.test(form.name) && random.below(2))
    return hex(random.pick([random.below(64), 0x6000, 0x1fffe000, random.word() & 0xf87]));
  const value = interestingValue(random, 64);
  return hex(random.below(2) ? BigInt.asUintN(64, BigInt.asIntN(32, value)) : value);
}

const load = (register, value: string) =>
  value.endsWith('_to') ? `dla $${register}, ${value}` : `dli $${register}, ${value}`;

function instructionOf(random: Random, instruction, label: string) {
  const form = instruction.forms.find((each) => each.hasLabel) ?? random.pick(instruction.forms);
  const chosen = form.hasLabel ? random.pick(instruction.forms.filter((each) => each.hasLabel)) : form;
  const values = chosen.operands.map((operand) => operandValue(random, chosen, operand));
  if (!chosen.hasLabel && !isValid({ form: chosen, values })) return undefined;
  const setUp = chosen.operands.flatMap(({ name, register }, index) => {
    if (register?.name === 'FPR')
      return `${load(24, hex(interestingValue(random, 64)))}; dmtc1 $24, $f${values[index]}`;
    const isAddress = name === 'base.i' || /^j(al)?r/.test(form.name);
    if (register?.name !== 'GPR' || (values[index] === 0n && !isAddress)) return [];
    return load(values[index], registerValue(random, name, label, form));
  });
  const text = formatOperation({ form: chosen, values }, `${label}_to`);
  const registers = chosen.operands.flatMap(({ register }, index) => (register?.name === 'GPR' ? values[index] : []));
  const isAddressed = chosen.operands.some(({ name }) => name === 'base.i') || /^j(al)?r/.test(form.name);
  if (isAddressed && (registers.includes(0n) || new Set(registers).size < registers.length)) return undefined;
  const floats = chosen.operands.flatMap(({ register }, index) => (register?.name === 'FPR' ? values[index] : []));
  const link = /^sc/.test(form.name) && random.below(4) ? text.replace(/^sc(d?) \$\d+/, 'll$1 $24') : '';
  const readBack = /^d?mtc0/.test(form.name) ? text.replace(/mtc0 \$\d+/, 'mfc0 $1') : '';
  return { setUp: [...setUp, link].join('\n'), text, readBack, floats, registers };
}

function caseOf(random: Random, instruction, label: string) {
  const special = SPECIAL[instruction.name];
  const own = special
    ? { setUp: '', text: special(random, label), readBack: '', floats: [], registers: [2n, 3n, 4n] }
    : instructionOf(random, instruction, label);
  if (!own) return undefined;
  const isControl = instruction.groups.includes('CONTROL') || instruction.groups.includes('FPU_BRANCH');
  const inSlot = !special && !isControl && !own.readBack && random.below(6) === 0;
  const enables = random.below(4) ? 0 : random.below(32) << 7;
  const status = special || random.below(12) ? STATUS : STATUS & ~0x20000000;
  const text = `
    dla $17, ${label}_to; li $24, ${(random.word() & 0xfe80007f) | enables}; ctc1 $24, $31
    ${times(2, (index) => `${load(24, hex(random.bits(64)))}; sd $24, ${16 + 8 * index}($18)`).join('; ')}
    ${own.setUp}
    li $24, ${status}; mtc0 $24, $12; ehb
    ${inSlot ? `b ${label}_to` : ''}
    ${own.text}
    ${isControl ? 'daddiu $1, $1, 1; daddiu $1, $1, 2' : own.readBack}
    ${label}_to: mfc0 $24, $12; show $24; li $24, ${STATUS}; mtc0 $24, $12; dmtc0 $0, $10; mtc0 $0, $5; ehb
    ${[...new Set([1n, 31n, ...own.registers])].map((index) => `show $${index}`).join('; ')}
    ${own.floats.map((index) => `dmfc1 $24, $f${index}; show $24`).join('; ')}
    mfhi $24; show $24; mflo $24; show $24; cfc1 $24, $31; show $24
    ${instruction.groups.some((group) => /MEMORY|TLB/.test(group)) ? times(6, (index) => `ld $24, ${8 * index}($18); show $24; ld $24, ${8 * index}($19); show $24`).join('; ') : ''}
    dla $22, ${label}_end; j report; nop
    ${label}_end:`;
  return { text, about: `${own.setUp.replaceAll('\n', '; ')} => ${own.text}` };
}

/** So many predictable cases of each instruction, in a random order, and what each line of the output is about. */
export function randomProgram(specification, seed: number, each: number) {
  const random = new Random(seed);
  const instructions = specification.instructions.filter(({ pseudo }) => !pseudo);
  const order = instructions
    .flatMap((instruction) => times(each, () => ({ instruction, key: random.word() })))
    .sort((a, b) => a.key - b.key);
  const machine = new Machine(specification, { buffers: false });
  const head = programOf(specification, PROLOGUE);
  machine.load(head);
  machine.run(10_000, head.end);
  const silent = `.set noreorder\n.macro show reg\n.endm\n`;

  function isPredictable(text: string) {
    const before = machine.save();
    const body = programOf(specification, `.org 0x8000\n_start:\n${silent}${text.replace('j report', 'nop')}`);
    machine.load({
      entry: body.entry,
      segments: [{ address: body.entry, bytes: body.segments[0].bytes.subarray(0x8000) }],
    });
    machine.write('GPR', 16, 0xffffffff80300000n);
    const { reason } = machine.run(10_000, body.end);
    if (reason !== 'arrived') machine.restore(before);
    return reason === 'arrived';
  }

  const cases = order.map(({ instruction }, number) => {
    for (let attempt = 0; attempt < 1000; attempt++) {
      const made = caseOf(random, instruction, `case${number}`);
      if (made && isPredictable(made.text)) return made;
    }
    throw new Error(`no case of ${instruction.name} is predictable`);
  });
  return {
    text: [PROLOGUE, ...cases.map(({ text }) => text), EPILOGUE].join('\n'),
    about: cases.map(({ about }) => about),
  };
}
