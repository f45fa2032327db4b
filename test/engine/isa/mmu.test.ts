import { describe, expect, it } from 'vitest';
import { Machine } from '../../../engine/isa/index.ts';
import { bundled, findingsOf, problemOf, specificationOf, stepsOf } from './specifications.ts';
import { WREN, WREN_MMU } from './wren.ts';

const wren = (mmu = WREN_MMU) => specificationOf({ 'wren.nml': WREN, 'wren.mmu': mmu });
const eventsOf = (steps) =>
  steps
    .flatMap(({ accesses }) => accesses)
    .map(({ buffers }) => buffers.map(({ buffer, kind }) => `${buffer} ${kind}`).join(', '));

describe("today's form", () => {
  /** Maps page 0xff to frame 0x80, and points w2 into it. */
  const mapped = (rights: number) => `set w1, -128\nmap 0, w1, ${rights}\nset w2, -2\nset w3, 42\n`;

  it('translates through a register buffer that an instruction fills', () => {
    const { machine, steps } = stepsOf(wren(), `${mapped(3)}put w3, [w2]\nget w4, [w2]`);
    expect([machine.read('W', 4), [...machine.readMemory(0x80fen, 2)]]).toEqual([42n, [42, 0]]);
    expect(steps.at(-1).accesses).toMatchObject([{ address: 0xfffen, physical: 0x80fen, segment: 'HIGH', data: 42n }]);
    expect(eventsOf(steps)).toEqual(['MAP hit, NEAR miss, NEAR fill, NEAR write', 'MAP hit, NEAR hit']);
  });

  it('gives the same values with its caches switched off', () => {
    const { machine, steps } = stepsOf(wren(), `${mapped(3)}put w3, [w2]\nget w4, [w2]`, { buffers: false });
    expect([machine.read('W', 4), eventsOf(steps)]).toEqual([42n, ['MAP hit', 'MAP hit']]);
  });

  it('never hits a register that was not written', () => {
    const everywhere = WREN_MMU.replace('page == v.bits<15..PAGE>', 'page == 0');
    expect(stepsOf(wren(everywhere), 'set w2, -2\nget w4, [w2]').steps.at(-1).exception).toBe('NoPage');
  });

  it('sets the fields of an address by the operation named like the op', () => {
    const { steps } = stepsOf(wren(), `${mapped(2)}get w4, [w2]\nput w3, [w2]`);
    expect(steps.slice(-2).map(({ exception }) => exception)).toEqual([undefined, 'ReadOnly']);
  });

  it('stops where two entries match', () => {
    expect(stepsOf(wren(), `${mapped(3)}map 1, w1, 3\nget w4, [w2]`).result.reason).toBe('bad-buffer');
  });

  it('walks a table in memory by entering the MMU again', () => {
    const walking = WREN_MMU.replace(
      'segment HIGH',
      'memory buffer TABLE (v: Virt) ways = 1 sets = 256 entry = (spare: 8, frame: 8) index = v.bits<7..0> match = 0\nsegment HIGH',
    ).replace(
      /var e: MAP.entry;[^]*?p.bits = e.frame/,
      'var e: TABLE.entry; var at: Virt; read = { at.bits = 0x40; e = TABLE(at); p.bits = e.frame',
    );
    const { steps } = stepsOf(wren(walking), 'set w1, 64\nset w3, 7\nput w3, [w1]\nset w2, -2\nget w4, [w2]');
    expect(steps.at(-1).accesses).toMatchObject([
      { address: 0xfffen, physical: 0x7fen },
      { address: 0x40n, data: 7n },
    ]);
  });

  it.each([
    ['sets = 8', 'sets = 16', 'warning narrow-index p.bits<3..1>'],
    ['sets = 8', 'sets = 4', 'warning wide-index p.bits<3..1>'],
    ['word = l.cell', 'word = l.tag', 'warning width-mismatch word = l.tag'],
    ['word = l.cell', 'word = l.cell<16..1>', 'warning bits-past-end l.cell<16..1>'],
    ['0xffff)', '0x1ffff)', 'warning wide-range (0x8000, 0x1ffff)'],
    ['policy = LRU', 'policy = MRU', 'error bad-policy MRU'],
    ['policy = LRU', 'policy = LRU | FIFO', 'error bad-policy FIFO'],
    ['ways = 2 ', '', 'error missing-attribute NEAR'],
    ['ways = 2 ', 'ways = 2 ** 30 ', 'error too-large NEAR'],
    ['l.cell = word', 'l.data = word', 'error no-field data'],
  ])('finds %s changed to %s', (from, to, finding) => {
    expect(findingsOf({ 'wren.nml': WREN, 'wren.mmu': WREN_MMU.replace(from, to) })).toEqual([finding]);
  });

  it('loads a register buffer that does not fit its register, but refuses to run it', () => {
    const specification = wren(WREN_MMU.replace('ways = 4', 'ways = 2'));
    expect(problemOf(() => new Machine(specification)).code).toBe('bad-register-buffer');
  });
});

describe('the MIPS64 memory subsystem', () => {
  const mips = bundled('mips64');
  const entry = (attribute: number) => `
    li $1, 0xe0; mtc0 $1, $12; li $1, 0x4000; dmtc0 $1, $10
    li $1, ${0x10007 | (attribute << 3)}; dmtc0 $1, $2; dmtc0 $1, $3; tlbwi; li $2, 0x4000; li $3, -1\n`;

  it.each([
    [0, 'L1 miss, L2 miss', 0xff],
    [1, 'L1 miss, L2 miss, L2 fill, L1 fill, L1 write, L2 write', 0xff],
    [2, '', 0xff],
    [3, 'L1 miss, L2 miss, L2 fill, L1 fill, L1 write', 0],
  ])('stores as the cache attribute %i says', (attribute, caches, inMemory) => {
    const { machine, steps } = stepsOf(mips, `${entry(attribute)}sb $3, 1($2)`);
    expect(eventsOf(steps)).toEqual([['DTLB miss, JTLB hit, DTLB fill', caches].filter(Boolean).join(', ')]);
    expect(steps.at(-1).accesses[0]).toMatchObject({ physical: 0x400000n, mask: 0xffn << 48n });
    expect([...machine.readMemory(0x400000n, 3)]).toEqual([0, inMemory, 0]);
    machine.flush();
    expect([...machine.readMemory(0x400000n, 3)]).toEqual([0, 0xff, 0]);
  });

  it('empties the DTLB when the JTLB is written', () => {
    const { steps } = stepsOf(mips, `${entry(2)}lb $4, 0($2)\nlb $4, 0($2)\ntlbwi\nlb $4, 0($2)`);
    expect(eventsOf(steps).map((events) => events.split(',')[0])).toEqual(['DTLB miss', 'DTLB hit', 'DTLB miss']);
  });
});
