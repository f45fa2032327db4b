/** The notations of the MicroTESK papers of 2011, 2014 and 2015. Each listing's constructs are here, on our own names. */
import { afterAll, describe, expect, it } from 'vitest';
import { instructionSituations, mmuSituations, stopZ3 } from '../../../engine/isa/index.ts';
import { findingsOf, specificationOf, stepsOf } from './specifications.ts';

afterAll(stopZ3);

const STATE = `type BYTE = card(8) type SHORT = int(16) type DWORD = card(64)
  reg PC [DWORD] reg FILE [32, DWORD] mem STORE [2 ** 36, BYTE] var sum [card(33)]
  mode R (n: card(5)) = FILE[n] syntax = format("r%d", n) image = format("%5s", n)`;
const namesOf = async (specification, op: string) =>
  (await instructionSituations(specification.instructions.find(({ name }) => name === op).forms[0])).map(
    ({ name }) => name,
  );

describe('the nML of 2011', () => {
  const arithmetic = (name: string, sign: string) => `
    op ${name}(to: R, x: R, y: R) {
      action = {
        if(NotWordValue(x) || NotWordValue(y))
        then
          UNPREDICTABLE();
        endif;
        sum = x<31>::x<31..0> ${sign} y<31>::y<31..0>;
        if(sum<32> != sum<31>)
        then
          SignalException("TooLarge");
        else
          to = sign_extend(sum<31..0>);
        endif;
      }
      syntax = format("${name} %s, %s, %s", to.syntax, x.syntax, y.syntax)
    }`;

  it('has braces round an op, and two situations for an addition', async () => {
    const specification = specificationOf({
      'p.nml': `${STATE}${arithmetic('PLUS', '+')}${arithmetic('MINUS', '-')} op SUMS = PLUS | MINUS`,
    });
    expect(await namesOf(specification, 'PLUS')).toEqual(['TooLarge', 'Default']);
    expect(specification.groups.get('SUMS')).toHaveLength(2);
  });

  const BUFFERS = `address VA { width = 64; } address PA { width = 40; }
    buffer PAGES { associativity = 4; sets = 1; line = (page:52, frame:28); index(addr:VA) = 0; match(addr:VA) = line.page == addr<63..12>; policy = fifo; }
    buffer NEAR { associativity = 2; sets = 4; line = (tag:35, data:64); index(addr:PA) = addr<4..3>; match(addr:PA) = line.tag == addr<39..5>; policy = lru; }`;
  const LOCALS =
    'var virtual [DWORD] var physical [card(40)] var frame [card(28)] var kind [card(3)] var fetched [DWORD]';

  it('assigns with :=, also to joined results of functions, and needs no semicolon after endif', async () => {
    const text = `${STATE} ${LOCALS} let DATA = 0 let LOAD = 0
      function Translate(at: DWORD, side: card(1), way: card(1)): card(43) { return at<39..0>::0b011; }
      function Fetch(how: card(3), size: card(4), at: card(40), seen: DWORD, side: card(1)): DWORD { return zero_extend(STORE[at]); }
      op GET(to: R, offset: SHORT, base: R) {
        action = {
          virtual := sign_extend(offset) + base;
          if(virtual<2..0> != 0)
          then
            SignalException("Misaligned");
          endif
          physical::kind := Translate(virtual, DATA, LOAD);
          fetched := Fetch(kind, DWORD, physical, virtual, DATA);
          to := fetched;
        }
        syntax = "get"
      }`;
    expect(await namesOf(specificationOf({ 'p.nml': text }), 'GET')).toEqual(['Misaligned', 'Default']);
  });

  const events = `${STATE} ${LOCALS}
    op GET(to: R, offset: SHORT, base: R) {
      action = {
        PC := PC + 4;
        virtual := sign_extend(offset) + base;
        if(hit<PAGES>(virtual){loaded:frame})
        then
          physical := frame::virtual<11..0>;
          if(hit<NEAR>(physical){loaded:fetched; storing:fetched + 1})
          then
            to := fetched;
          elif(miss<NEAR>(physical){replacing:base}) then
          endif
        elif(miss<PAGES>(virtual){replacing:coerce(card(28), 9)}) then
        endif
      }
      syntax = format("get %s, %d(%s)", to.syntax, offset, base.syntax)
      image = format("111111%s%s%s", to.image, base.image, offset)
    }`;

  it('has a situation for each hit and miss in an action', async () => {
    expect(await namesOf(specificationOf({ 'p.nml': events, 'p.mmu': BUFFERS }), 'GET')).toEqual([
      'PAGES.hit NEAR.hit',
      'PAGES.hit NEAR.miss',
      'PAGES.miss',
    ]);
  });

  it('loads, stores and replaces lines from an action', () => {
    const { machine } = stepsOf(
      specificationOf({ 'p.nml': events, 'p.mmu': BUFFERS }),
      '.rept 5\nget r1, 8(r0)\n.endr',
    );
    expect(machine.read('FILE', 1)).toBe(2n);
    expect(machine.counts()).toMatchObject({ PAGES: { hits: 4, misses: 1 }, NEAR: { hits: 3, misses: 1 } });
  });
});

describe('the MMU language of 2014', () => {
  it('has empty, plain and structured addresses, and warns of fields that do not add up', () => {
    const text =
      'address None { width = 0; } address Plain { width = 64; } address Bare { }\naddress Cut { width = 40; format = (high:24, row:7, word:2, byte:3); }';
    expect(findingsOf({ 'p.mmu': text })).toEqual(['warning address-format format']);
  });

  it('has buffers of which only the size is known', () => {
    expect(specificationOf({ 'p.mmu': 'buffer PAGES { associativity=8; sets=64; }' }).buffers).toMatchObject([
      { ways: 8, sets: 64n },
    ]);
  });

  it('warns of a tag that is compared with a shorter field', () => {
    const text =
      'address A { width = 64; } buffer B { associativity = 1; sets = 4; line = (tag:22, data:1024); index(addr:A) = addr<14..13>; match(addr:A) = line.tag == addr<14..1>; policy = LRU; }';
    expect(findingsOf({ 'p.mmu': text })).toEqual(['warning width-mismatch line.tag == addr<14..1>']);
  });

  it.each(['lru', 'plru', 'fifo'])('warns of an index too narrow for its sets, under %s', (policy) => {
    const text = `address A { width = 40; } buffer B { associativity = 4; sets = 128; line = (tag:30, data:256); index(addr:A) = addr<9..8>; match(addr:A) = line.tag == addr<39..10>; policy = ${policy}; }`;
    expect(findingsOf({ 'p.mmu': text })).toEqual(['warning narrow-index addr<9..8>']);
    expect(specificationOf({ 'p.mmu': text }).buffers[0].eviction).toBe(policy.toUpperCase());
  });
});

describe('the languages of 2015', () => {
  const nml = `${STATE}
    op PLUS (to: R, x: R, y: R)
      syntax = format("plus %s, %s, %s", to.syntax, x.syntax, y.syntax)
      image = format("000000%s%s%s00000100000", x.image, y.image, to.image)
      action = {
        sum = x<31>::x<31..0> + y<31>::y<31..0>;
        if sum<32> != sum<31> then exception("TooLarge"); else to = coerce(DWORD, sum<31..0>); endif;
      }
    op GET (to: R, offset: SHORT, base: R)
      syntax = format("get %s, %d(%s)", to.syntax, offset, base.syntax)
      image = format("100000%s%s%s", base.image, to.image, offset)
      action = { to = STORE[base + offset]; }`;
  const algorithm = `{
    if USER(va).hit then
      if PAGES(va).hit then pair = PAGES(va); else exception("Refill"); endif;
      if va<12> == 0 then valid = pair.V0; frame = pair.F0; else valid = pair.V1; frame = pair.F1; endif;
      if valid == 1 then pa = frame::va<11..0>; else exception("Invalid"); endif;
    else exception("Outside");
    endif;
    if NEAR(pa).hit then found = NEAR(pa); data = found.DATA; endif;
  }`;
  const mmu = `address VA (64) address PA (36)
    segment USER (va: VA) range = (0x0, 0x00ffFFFFffff)
    buffer PAGES (va: VA) ways = 64 sets = 1 entry = (PAGE: 27, V0: 1, F0: 24, V1: 1, F1: 24) index = 0 tag = va<39..13> policy = NONE
    buffer NEAR (pa: PA) ways = 4 sets = 128 entry = (TAG: 24, DATA: 256) index = pa<11..5> tag = pa<35..12> policy = LRU
    mmu STORE (va: VA) read = ${algorithm} write = ${algorithm}`;

  it('load with a warning where an op leaves the widening of its values unsaid', () => {
    expect(findingsOf({ 'p.nml': nml, 'p.mmu': mmu }).filter((finding) => !finding.includes('found.DATA'))).toEqual([
      'warning implied-width base + offset',
      'warning implied-width to = STORE[base + offset]',
    ]);
  });

  it('give the paths of the read algorithm, with their guards', async () => {
    const situations = await mmuSituations(specificationOf({ 'p.nml': nml, 'p.mmu': mmu }), 'read');
    expect(situations).toHaveLength(8);
    expect(situations[0].guards.map(({ text, holds }) => `${holds ? '' : 'not '}${text}`)).toEqual([
      'USER(va).hit',
      'PAGES hits',
      'va<12> == 0',
      'valid == 1',
      'NEAR hits',
    ]);
  });
});
