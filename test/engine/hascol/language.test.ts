import { describe, expect, it } from 'vitest';
import { compileHascol } from '../../../engine/hascol/index.ts';
import { writeVhdl } from '../../../engine/rtl/index.ts';
import { costOf, deviceOf, problemsOf, rowsOf, run } from './devices.ts';
import { pipelineOf } from './pipeline-source.ts';

const IO = 'in a(integer(8)); out o(integer(16));';
const TWO = 'in a(integer(8)); in b(integer(8)); out o(integer(16)); out p(integer(16));';

describe('expressions', () => {
  it.each([
    ['x * x * 2', '-128', '32768'],
    ['x / 2, x % 2', '-7', '-3 -1'],
    ['x / 0, x % 0', '9', '0 9'],
    ['x / -1', '-128', '128'],
    ['x >> 1, x << 20', '-3', '-2 -3145728'],
    ['1 << unsigned(5)(x)', '30', '1073741824'],
    ['x and not 3, not x, x xor 0xF', '7', '4 -8 8'],
    ['unsigned(8)(x), integer(3)(x), x[7:4], x[0]', '-3', '253 -3 15 1'],
    ['0b10 ++ x[3:0] ++ 0x1', '5', '593'],
    ['x < 0 ? 1 : x == 0 ? 2 : 3, if x > 5 then 1 elif x > 1 then 2 else 3 fi', '4', '3 2'],
    ['[10, 20, 30][x], [10, 20, 30][x - 5], [10, 20, 30][x + 1]', '2', '30 0 0'],
    ['{ l = x, r = 2 }.r, (x, x + 1).1, bits(12)((unsigned(4)(1), x))', '3', '2 4 259'],
    ['twice(x) + N, Byte(x * 100)', '3', '13 44'],
  ])('%s of %s is %s', (values, x, expected) => {
    const types = expected.split(' ').map(() => 'integer(40)');
    const text = `in a(integer(8)); out o(${types.join()}); { if a(x) then send o(${values}) fi }
      function twice(v : integer(8)) = 2 * v; const N = M + 1; const M = 6; type Byte = unsigned(8);`;
    expect(rowsOf(text, `a/${x}`)).toEqual([`0,o,${expected}`]);
  });

  it('wraps a number only when it is stored or sent', () => {
    expect(
      rowsOf('in a(unsigned(4)); out o(unsigned(4), bool); { if a(x) then send o(x + 1, x + 1 > 15) fi }', 'a/15'),
    ).toEqual(['0,o,0 true']);
  });

  it('writes the parts of a register and of the words of a memory together', () => {
    const text = `in a(unsigned(1)); out o(struct { l : unsigned(4), r : unsigned(4) }[2], bits(8));
      reg m : struct { l : unsigned(4), r : unsigned(4) }[2]; reg r : bits(8);
      { if a(i) then m[i].l := 1 | m[i].r := 2 | r[7:4] := 15 | r[i] := 1; send o(m, r) fi }`;
    expect(rowsOf(text, 'a/1')).toEqual(['1,o,0 0 1 2 242']);
  });

  it('binds an external function to VHDL, and refuses to run it here', () => {
    const text = `${IO} external function f(x : integer(8), b : bool) : integer(16) = "util.maths.f"; { if a(x) then send o(f(x, x > 0)) fi }`;
    expect(writeVhdl(deviceOf(text).hardware)).toMatch(/library util;[^]*util\.maths\.f\(signed\(/);
    expect(run(text)).toMatchObject({ end: 'rejected', diagnostics: [{ code: 'hascol-external' }] });
  });
});

describe('transactions', () => {
  it('loses an informed message that the receiver refuses, and holds a sent one', () => {
    const table = 'a,o.ready/1,0/2,1';
    expect(rowsOf(`${IO} { if a(x) then inform o(x) fi }`, table)).toEqual(['1,o,2']);
    expect(rowsOf(`${IO} { if a(x) then send o(x) fi }`, table)).toEqual(['1,o,1', '2,o,2']);
    expect(rowsOf(`${IO} { if a(x) then send o(x) fi }`, table, { lossy: true })).toEqual(['1,o,2']);
  });

  it('joins several channels, and reads a channel name as a boolean without taking its message', () => {
    expect(
      rowsOf(`${TWO} { if a(x) and b(y) then send o(x + y) fi } { if a then inform p(1) fi }`, 'a,b/1,/,2'),
    ).toEqual(['0,p,1', '1,o,3', '1,p,1']);
  });

  it('runs the sides of | eagerly and once each, and the right of => only after the left', () => {
    const table = 'a,o.ready/1,0/2,0/,1';
    expect(rowsOf(`${TWO} { if a(x) then send o(x) | send p(x) fi }`, table)).toEqual([
      '0,p,1',
      '2,o,1',
      '3,o,2',
      '3,p,2',
    ]);
    expect(rowsOf(`${TWO} { if a(x) then send o(x) => send p(x) fi }`, table)).toEqual([
      '2,o,1',
      '2,p,1',
      '3,o,2',
      '3,p,2',
    ]);
  });

  it('keeps a message that was offered for one cycle while its transaction lasts', () => {
    expect(rowsOf(`${TWO} { if a(x) then send o(x) | send p(x) fi }`, 'a,o.ready/1,0/2,0/,1', { lossy: true })).toEqual(
      ['0,p,1', '2,o,1'],
    );
  });

  it('grants ports by priority, and keeps a grant until the commit', () => {
    const text = `${TWO} local c(integer(8))[A, B]; { if a(x) then send c'A(x) fi } { if b(x) then send c'B(x) fi }
      { if c(x) then send o(x) | inform p(x) fi }`;
    expect(rowsOf(text, 'a,b/1,2').filter((row) => row.includes('o'))).toEqual(['0,o,1', '1,o,2']);
    expect(rowsOf(text, 'a,b,o.ready/,2,0/1,,0').filter((row) => row.includes('o'))).toEqual(['2,o,2', '3,o,1']);
  });

  it('gives each message to the first reader that is ready', () => {
    expect(
      rowsOf(`${TWO} { if a(x) then send o(x) fi } { if a(x) then send p(x) fi }`, 'a,o.ready/1,1/2,0/3,1'),
    ).toEqual(['0,o,1', '1,p,2', '2,o,3']);
  });

  it('reads a data variable once for a transaction, and a register anew in each cycle', () => {
    const text = (word: string) => `${IO} ${word} v : integer(8) = 5; { if a(x) then v := x | send o(v) fi }`;
    expect(rowsOf(text('data'), 'a,o.ready/9,0')).toEqual(['1,o,5']);
    expect(rowsOf(text('reg'), 'a,o.ready/9,0')).toEqual(['1,o,9']);
  });

  it('lets the highest port of a data variable win', () => {
    const text = `${TWO} data v[A, B] : integer(8); { if b(x) then v'B := x fi } { if a(x) then v'A := x fi } { inform o(v) }`;
    expect(rowsOf(text, 'a,b/1,2/,3', { cycles: 3 })).toEqual(['0,o,0', '1,o,1', '2,o,3']);
  });

  it('lets a reader answer through the subchannels by hand', () => {
    const text = `${IO} reg begun : bool;
      { if a.data(x) then if begun then inform a.commit() | inform o(x) else inform a.ready() fi | begun := not begun fi }`;
    expect(rowsOf(text, 'a/1/2')).toEqual(['1,o,1', '3,o,2']);
  });
});

describe('pipelines', () => {
  it('delivers in cycle k + 1 what one ; took in cycle k', () => {
    expect(rowsOf(`${IO} { if a(x) then y = x + 1; send o(y) fi }`, 'a/1/2//4')).toEqual(['1,o,2', '2,o,3', '4,o,5']);
  });

  it('starts a loop at once, takes a cycle a turn, and leaves its variables visible', () => {
    const text = `${TWO} { if a(n) then for (i = 0; i < n; i = i + 1) { send o(i); skip } => send p(i) fi }`;
    expect(rowsOf(text, 'a/2/0')).toEqual(['0,o,0', '1,o,1', '2,p,2', '3,p,0']);
  });

  it('carries the variables that the body of a while defines anew', () => {
    const text = `${IO} { if a(n) then i = 0, sum = 0 => while (i < n) { i = i + 1, sum = sum + i; skip } => send o(sum) fi }`;
    expect(rowsOf(text, 'a/5')).toEqual(['5,o,10']);
  });

  it('lets a short branch overtake a long one', () => {
    expect(
      rowsOf(`${IO} { if a(x) then if x > 0 then skip; skip; y = 1 else y = 2 fi => send o(y) fi }`, 'a/1/0'),
    ).toEqual(['1,o,2', '2,o,1']);
  });
});

describe('blocks', () => {
  it('copies a process, and instantiates a block with its constants', () => {
    const text = `${IO} local c(integer(8)); local d(integer(8));
      process P = begin in i(integer(8)); out r(integer(8)); { if i(x) then skip; send r(x + 1) fi } end with i = a, r = c;
      process Q = P with i = c, r = d;
      block Scale(k) begin in i(integer(8)); out r(integer(16)); { if i(x) then send r(x * k) fi } end;
      process R Scale(100) with i = d;
      { if R.r(x) then send o(x) fi }`;
    expect(rowsOf(text, 'a/1')).toEqual(['2,o,300']);
  });

  it('arbitrates between the ports of a sub-block before those outside', () => {
    const text = `in a(integer(8)); out o(integer(8))[X, Y]; { if a(x) then send o'X(x) fi }
      process P = begin out r(integer(8))[A, B]; reg sent : bool;
        { send r'B(2) } { if not sent then send r'A(1) => sent := true fi } end with r = o'Y;`;
    expect(rowsOf(text, 'a/7', { cycles: 3 })).toEqual(['0,o,7', '1,o,1', '2,o,2']);
  });
});

describe('cycles', () => {
  it('gives a cycle of control bits its greatest fixed point', () => {
    const text = `in go(); out o(); local p(); local q(); { if go and q then inform p() fi } { if p then inform q() | inform o() fi }`;
    expect(rowsOf(text, 'go/1//1', { lossy: true })).toEqual(['0,o,', '2,o,']);
  });

  it('lets a chain feed both sides of a join in one cycle', () => {
    const text = `${IO} local l(integer(8)); local r(integer(8));
      { if a(x) then send l(x) => send r(x + 1) fi } { if l(x) and r(y) then send o(x * y) fi }`;
    expect(rowsOf(text, 'a,o.ready/2,0/3,1')).toEqual(['1,o,6', '2,o,12']);
  });

  it('shows a cycle through data, and one that is not monotone, in source terms', () => {
    const [data] = compileHascol({
      path: 't',
      text: 'local a(integer(10));\n{ if a(x) then inform a(x + 1) fi }',
    }).diagnostics;
    expect(data).toMatchObject({
      code: 'hascol-data-cycle',
      location: { line: 2 },
      message: expect.stringContaining('a.data -> a.data'),
    });
    const [control] = compileHascol({
      path: 't',
      text: 'local a(); local b();\n{ if not a then inform b() fi }\n{ if b then inform a() fi }',
    }).diagnostics;
    expect(control.code).toBe('hascol-non-monotone-cycle');
    expect(control.related!.map(({ location }) => location!.line).sort()).toEqual([2, 3]);
  });
});

describe('errors', () => {
  it.each([
    ['{ if a(x) then send o(z) fi }', 'undeclared', 'z'],
    ['{ if a(x) then send o(x) }', 'syntax', '}'],
    ['{ send o(1 & 2) }', 'character', '&'],
    ['{ send o(2 – 1) }', 'pasted-character', '–'],
    ['— a comment', 'pasted-character', '—'],
    ['{ send o’A(1) }', 'pasted-character', '’'],
    ['external function f(x : bool) : bool = “a.b.c”;', 'pasted-character', '“'],
    ['{ se\u200bnd o(1) }', 'pasted-character', '\u200b'],
    ['{ s\u0435nd o(1) }', 'lookalike', 's\u0435nd'],
    ['reg счёт : bool;', 'character', 'счёт'],
    ['{ send o(1) } { send o(2) }', 'second-sender', 'send o(2)'],
    ['{ send o(1); send o(2) }', 'second-sender', 'send o(2)'],
    ['reg r : bool; { r := true } { r := false }', 'second-writer', 'r := false'],
    ['reg r : bool; { r := true | r := false }', 'second-writer', 'r := false'],
    ['reg r : bool; { r = true }', 'wrong-kind', 'r'],
    ['data v[A] : bool; { v := true }', 'port', 'v'],
    ["{ send o'A(1) }", 'port', 'A'],
    ['{ send a(1) }', 'direction', 'a'],
    ['{ if o(x) then skip fi }', 'direction', 'o'],
    ['{ send o(true) }', 'type', 'true'],
    ['{ send o(1, 2) }', 'count', 'send o(1, 2)'],
    ['{ if a(x) or true then skip fi }', 'misplaced-wait', 'a(x)'],
    ['{ if a(x) then y = x fi; send o(y) }', 'invisible', 'y'],
    ['{ y = 1 | y = 2; send o(y) }', 'invisible', 'y'],
    ['{ for (i = 0; i < 3; i = i + 1) send o(i) }', 'instant-loop', 'send o(i)'],
    ['{ if a(x) then send o(x[8]) fi }', 'range', '8'],
    ['{ if a(x) then send o(x ++ 3) fi }', 'unsized', '3'],
    ['reg r : bits(0);', 'range', '0'],
    ['reg r : bits(60000)[9][9];', 'limit', 'bits(60000)[9][9]'],
    ['const N = N + 1;', 'circular', 'N'],
    ['function f(x : bool) = f(x);', 'circular', 'f'],
    ['block B begin process P = B; end; process Q = B;', 'circular', 'P'],
    ['process P = begin { send o(1) } end;', 'invisible', 'o'],
    ['process P = begin in i(bool); end with i = a;', 'type', 'a'],
    ['reg a : bool;', 'duplicate', 'a'],
    [`{ send o(${'('.repeat(5000)}1) }`, 'limit', '('],
    ['local c(); { if c() then send o(1) fi }', 'no-sender', 'c'],
  ])('case %#: $1', (text, code, place) => {
    expect(problemsOf(`${IO} ${text}`)).toEqual([[code, place]]);
  });

  it('takes a no-break space for a space, and any letters in a comment', () => {
    expect(problemsOf(`${IO}\u00a0{\u00a0send\u00a0o(1) } -- счёт – “так”`)).toEqual([]);
  });

  it('reports an error in each handler', () => {
    expect(problemsOf(`${IO}\n{ send }\n{ skip skip }`)).toHaveLength(2);
    expect(problemsOf(`${IO}\n{ send o(y) }\n{ z := 1 }`)).toHaveLength(2);
  });
});

describe('cost', () => {
  it("builds the paper's accumulator from one register, one multiplier, one adder and one gate", () => {
    const text = `in a(integer(16)); in b(integer(16)); reg accum : integer(40) = 0;
      { if a(x) and b(y) then inform accumulate(x * y) fi } local accumulate(integer(32));
      { if accumulate(x) then accum := accum + x fi }`;
    expect(costOf(text, true)).toMatchObject({
      registerBits: 40,
      operatorsByKind: { and: 1, mul: 1, add: 1 },
      operators: 3,
    });
  });

  it('has a Keep only where a transaction can outlast an unsteady message', () => {
    expect(costOf(`${TWO} { if a(x) then send o(x) fi }`, true).registerBits).toBe(0);
    const fork = `${TWO} { if a(x) then send o(x) | send p(x) fi }`;
    expect(costOf(fork, true).registerBits - costOf(fork).registerBits).toBe(8);
  });

  it('folds constants, shares equal logic, drops what is dead and narrows the rest', () => {
    const text = `in a(unsigned(32)); out o(unsigned(4)); reg never : bool; reg unread : unsigned(32);
      { if a(x) then y = (x + 2 * 3) xor (6 + x) * x | unread := x / 3; send o(never ? y / 5 : y) fi }`;
    expect(costOf(text)).toMatchObject({ registerBits: 4 + 1 + 1, operatorsByKind: { add: 1, mul: 1, xor: 1 } });
    expect(
      Math.max(
        ...deviceOf(text)
          .hardware.nodes.filter(({ op }) => op !== 'input')
          .map(({ width }) => width),
      ),
    ).toBe(4);
  });

  it('keeps one flag for the parts of a stage that always end together', () => {
    const text = (body: string) =>
      `${IO} reg p : bool; reg q : bool; { if a(x) then ${body} | send o(p or q ? 1 : x) fi }`;
    expect(costOf(text('p := x > 0 | q := x > 1')).registers).toBe(costOf(text('p := x > 0')).registers + 1);
  });

  it('makes an array a memory', () => {
    expect(
      costOf(`${IO} reg m : integer(16)[256]; { if a(x) then m[unsigned(8)(x)] := x | inform o(m[3]) fi }`),
    ).toMatchObject({ registers: 0, memoryBits: 4096 });
  });

  it('carries only live variables down a long pipeline', () => {
    expect(costOf(pipelineOf(300)).registerBits).toBe(300 * 17);
  });
});

describe('deadlock', () => {
  const CROSSED = `${IO} local l(); local r(); local back();
    { if a(x) then send l() fi }
    { if l() and back() then send r() fi }
    { if r() then skip; send back() => send o(1) fi }
    reg ticks : unsigned(8); { ticks := ticks + 1 }`;

  it('names the blocked channels, their lines and who waits for whom', () => {
    const { end, diagnostics } = run(CROSSED, 'a/1', { cycles: 20 });
    expect(end).toBe('deadlock');
    expect(diagnostics[0].related!.map(({ message, location }) => `${location!.line}: ${message}`)).toEqual([
      '2: the handler at line 2 waits to send on "l"',
      '3: this reader of "l" also waits for "back", which only line 4 can send',
      '1: the stimulus waits to send on "a"',
      '2: this reader of "a" is held up by the send on "l" at line 2',
    ]);
  });

  it('does not take a lack of input or a slow receiver for one', () => {
    expect(run(`${TWO} { if a(x) and b(y) then send o(x) fi }`, 'a/1', { cycles: 9 })).toMatchObject({
      end: 'finished',
      diagnostics: [{ severity: 'note' }],
    });
    expect(run(`${IO} { if a(x) then skip; send o(x) fi }`, 'a,o.ready/1,0/,0', { cycles: 2 })).toMatchObject({
      end: 'finished',
      diagnostics: [],
    });
  });

  it('only warns where the rest of the device goes on', () => {
    expect(run("out o(bool)[A, B]; { send o'A(true) } { send o'B(false) }", '', { cycles: 3 })).toMatchObject({
      end: 'finished',
      diagnostics: [{ severity: 'warning' }],
    });
  });
});
