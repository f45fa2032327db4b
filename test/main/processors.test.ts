import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { encodeSource } from '../../engine/core/decode.ts';
import { writeElf } from '../../engine/isa/index.ts';
import { parseRecording, recordedProgram, recordedSpecification } from '../../main/project/recording.ts';
import { bundled, programOf } from '../engine/isa/specifications.ts';
import { WREN, WREN_MMU } from '../engine/isa/wren.ts';
import { startProject } from '../support/application.ts';
import { verstak } from '../support/command-line.ts';

const printing = (text: string) =>
  `dli $1, 0xffffffffb80003f8\n${[...Buffer.from(text)].map((byte) => `li $2, ${byte}; sb $2, 0($1)`).join('\n')}\n`;
const HALT = 'dli $1, 0xffffffffbf000500; li $2, 0x42; sw $2, 0($1)\n';
const ACCESSES = 'lui $1, 0x8020\nsd $1, 0($1)\nld $2, 8($1)\n';

describe('check', () => {
  const model = {
    'arch/revisions.xml': '<revisions><revision name="NEW"><includes name="OLD"/></revision></revisions>',
    'arch/model/wren.nml': '#include "core.nml"\n@rev(NEW) let LATE = missing\n',
    'arch/model/core.nml': WREN,
    'arch/model/mmu/wren.mmu': `extern KEY = LINK\n${WREN_MMU}`,
  };

  it('reads a specification in the revision that is asked for', async () => {
    expect(await verstak('check arch --revision OLD', model)).toMatchObject({ status: 0, codes: [] });
    const { status, err } = await verstak('check arch --revision NEW', model);
    expect([status, err.split('\n')[0]]).toEqual([2, 'arch/model/wren.nml:2:22: error: missing is not declared']);
  });

  it('finds the rest of the specification that one file belongs to', async () => {
    expect(await verstak('check arch/model/mmu/wren.mmu --revision OLD', model)).toMatchObject({ status: 0 });
  });

  it('looks for includes in the folders that it is given', async () => {
    const files = { 'a/top.nml': '#include "types.nml"\nreg R [T]', 'b/types.nml': 'type T = card(1)' };
    expect((await verstak('check a', files)).codes).toEqual(['no-include']);
    expect((await verstak('check a -I b', files)).codes).toEqual([]);
  });

  it('names a field of board.json that is wrong', async () => {
    const { err } = await verstak('check .', { 'a.nml': '', 'board.json': '{\n"byteOrder": "middle"}' });
    expect(err).toMatch(/^board.json:2:1: error: byteOrder/);
  });
});

describe('run', () => {
  it('prints the console of an assembly or ELF program, and fails where that says FAIL', async () => {
    const elf = writeElf(bundled('mips64'), programOf(bundled('mips64'), printing('FAIL 3\n') + HALT));
    const files = { 'good.s': printing('Ёж: no FAIL\n') + HALT, 'bad.elf': elf };
    expect(await verstak('run good.s', files)).toMatchObject({ status: 0, out: 'Ёж: no FAIL\n' });
    expect(await verstak('run bad.elf', files)).toMatchObject({ status: 1, out: 'FAIL 3\n' });
  });

  it('lets no program steer the terminal', async () => {
    expect((await verstak('run p.s', { 'p.s': printing('\x1b[2J') })).out).toBe('\\x1b[2J');
  });

  it('gives the registers and the counts of the buffers as JSON', async () => {
    const result = JSON.parse((await verstak('run p.s --json', { 'p.s': ACCESSES })).out);
    expect(result).toMatchObject({
      end: 'arrived',
      passed: true,
      instructions: 3,
      buffers: { L1: { hits: 1, misses: 1 } },
    });
    expect(result.registers.GPR[1]).toBe('0xffffffff80200000');
    const bypassed = JSON.parse((await verstak('run p.s --json --no-buffers', { 'p.s': ACCESSES })).out);
    expect(bypassed.buffers.L1).toMatchObject({ hits: 0, misses: 0 });
  });

  it('records instructions, register writes, exceptions and buffer events', async () => {
    const evicting = [0, 1, 2, 3, 4].map((way) => `sd $1, ${way * 0x1000}($1)`).join('\n');
    const { folder } = await verstak('run p.s --trace t.log --wave t.vcd', {
      'p.s': `lui $1, 0x8020\n${evicting}\nsyscall`,
    });
    const log = readFileSync(join(folder, 't.log'), 'utf8');
    expect(log).toContain('0 0xffffffff80100000 3c018020 lui $1, 0x8020\n  GPR[1] = 0xffffffff80200000\n');
    expect(log).toMatch(/L1 miss set 0\n +L1 evict set 0 way 0 0x200000\n +L1 write-back set 0 way 0 0x200000\n/);
    expect(log).toContain('syscall\n  exception SystemCall\n');
    expect(readFileSync(join(folder, 't.vcd'), 'utf8')).toMatch(/\$var \w+ 64 \S+ pc/);
    await verstak('run p.s --trace t.jsonl', folder);
    const steps = readFileSync(join(folder, 't.jsonl'), 'utf8')
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(steps[1]).toMatchObject({
      number: 1,
      accesses: [{ isWrite: true, physical: '0x200000', segment: 'KSEG0' }],
    });
  });

  it('points at the line of the program and of the specification where a run cannot go on', async () => {
    const { status, err } = await verstak('run p.s', { 'p.s': 'nop\ndiv $0, $1, $0' });
    expect(status).toBe(1);
    expect(err).toMatch(/^p.s:2:1: error: the result is unpredicted[^]*verstak:mips64\/multiply.nml:\d+/);
  });

  it('fails at its limit', async () => {
    expect(await verstak('run p.s --limit 100', { 'p.s': '1: b 1b\ndaddiu $1, $1, 1' })).toMatchObject({
      status: 1,
      codes: ['limit'],
    });
  });

  it.each(['utf-16le', 'cp1251', 'koi8-r'] as const)(
    'reads a specification and a program saved as %s',
    async (encoding) => {
      const saved = (text: string) =>
        encodeSource(text, { encoding, mark: encoding === 'utf-16le', lineEnd: '\r\n' }) as Uint8Array;
      const nml = `// Это описание процессора\n${WREN.replace('"Carry"', '"Переполнение при сложении"')}`;
      const files = { 'моя модель/WREN.NML': saved(nml), 'п.S': saved('set w1, -1 # все единицы\nplus w1, w1\n') };
      expect((await verstak('run п.S --isa "моя модель"', files)).err).toContain(
        'nothing handles the exception Переполнение при сложении',
      );
    },
  );

  it.each([
    ['run none.s', 'file-access'],
    ['run p.s --isa z80', 'no-specification'],
    ['run p.s --isa two', 'many-specifications'],
    ['run p.s --isa two/a.nml', 'unknown-instruction'],
    ['run empty.s --isa two/a.nml', 'no-pc'],
    ['run empty.s', 'empty-program'],
    ['run p.s --limit many', 'usage'],
    ['run p.s --trace none/t.log', 'file-access'],
  ])('refuses %s', async (line, code) => {
    const files = { 'p.s': 'nop', 'empty.s': '', 'two/a.nml': 'reg R [card(1)]', 'two/b.nml': 'reg R [card(2)]' };
    expect(await verstak(line, files)).toMatchObject({ status: 2, codes: [code] });
  });
});

describe('the inspector', () => {
  const CASE = `lui $1, 0x8020\ncase1_prepare: ld $2, 0($1)\nnop\ncase1_stimulus: nop\nld $2, 8($1)\ncase1_check: ld $2, 64($1)`;

  it('opens a program at a label or an instruction, and tells preparation from stimulus', async () => {
    const { call, project } = await startProject({ 'p.s': CASE });
    const subject = { program: 'p.s' };
    const at = async (place) => (await call('processor.inspect', { project, subject, place })).access;
    expect([await at({ label: 'case1_stimulus' }), await at({ instruction: 3 }), await at({ label: 'none' })]).toEqual([
      1,
      0,
      undefined,
    ]);
    const rows = await call('processor.accesses', { project, subject, part: 0, first: 0, count: 9 });
    expect(rows.map(({ phase, outcomes }) => `${phase} ${outcomes.L1}`)).toEqual([
      'preparation miss',
      'stimulus hit',
      'check miss',
    ]);
  });

  it('reaches an instruction far into a long run', async () => {
    const { call, project } = await startProject({
      'p.s': 'lui $1, 0x8020; li $2, 100000\n1: ld $3, 0($1); addiu $2, $2, -1; bnez $2, 1b; daddiu $1, $1, 8',
    });
    const subject = { program: 'p.s' };
    const { overview, access } = await call('processor.inspect', {
      project,
      subject,
      place: { instruction: 3 + 4 * 90_000 },
    });
    const picture = await call('processor.access', { project, subject, part: overview.part, access: access! });
    expect(picture).toMatchObject({
      instruction: 360_003,
      physical: `0x${(0x200000 + 8 * 90_000).toString(16)}`,
      location: { line: 2 },
    });
    expect(picture!.sets[0].before.every(({ valid }) => valid)).toBe(true);
    expect(overview.hasMore).toBe(false);
  });

  it('reads a recording of version 1', () => {
    const recording = parseRecording(String.raw`{"version":1,"roots":{"folder":"","nml":["p.nml"],"mmu":[]},
      "files":[["p.nml",{"path":"p.nml","text":"reg PC [card(8)] mem M [9, card(8)] op go () syntax = \"go\" image = \"00000001\""}]],
      "program":{"path":"p.s","text":"go"},"model":{"buffers":true,"assertions":false,"seed":0},"executed":1}`);
    expect(recordedSpecification(recording).specification?.instructions).toMatchObject([{ name: 'go' }]);
    expect(recordedProgram(recording)).toEqual({ path: 'p.s', text: 'go' });
  });

  it('includes no file from outside the project', async () => {
    const { call, project } = await startProject({ 'a.nml': `#include "${'../'.repeat(12)}${import.meta.filename}"` });
    expect((await call('processor.outline', { project, overlays: [] })).error?.code).toBe('no-include');
  });
});
