import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCommandLine } from '../../main/commands/run.ts';
import { openWorkspace } from '../../main/files/workspace.ts';
import { installedPath } from '../../main/installation.ts';
import { verstak } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch.ts';

const textOf = (...path: string[]) => readFileSync(join(...path), 'latin1');
const contentsOf = (folder: string) => readdirSync(folder).map((file) => [file, textOf(folder, file)]);
const reportIn = (folder: string) => JSON.parse(textOf(folder, 'out', 'report.json'));

describe('gen', () => {
  it('writes programs that run, in three forms, and a report that leads to each case', async () => {
    const { status, out, folder } = await verstak(
      'gen --isa rv32i --strategy single --per-program 30 --out out --json',
    );
    const { goals, programs, summary } = reportIn(folder);
    expect([status, JSON.parse(out).covered, summary.complete]).toEqual([0, 44, true]);
    expect(programs.map(({ name, cases }) => `${name} ${cases}`)).toEqual(['single-0001 30', 'single-0002 14']);
    const goal = goals.find(({ situation }) => situation === 'bltu @ Taken');
    const { steps } = JSON.parse(textOf(folder, 'out', `${goal.program}.json`)).cases[goal.case - 1];
    expect(textOf(folder, 'out', `${goal.program}.s`).split('\n')[steps[0].line - 1]).toMatch(/^\s+bltu .*# Taken/);
    expect(goals.find(({ situation }) => situation === 'ecall @ EnvironmentCall')).toMatchObject({
      status: 'infeasible',
      reason: expect.any(String),
    });
    for (const file of ['single-0002.s', 'single-0002.elf'])
      expect((await verstak(`run out/${file} --isa rv32i`, folder)).out).toBe('PASS\n');
    const [address, ...bytes] = textOf(folder, 'out', 'single-0001.hex').trim().split(/\s+/);
    expect(address).toBe('@80000000');
    expect(textOf(folder, 'out', 'single-0001.elf')).toContain(Buffer.from(bytes.join(''), 'hex').toString('latin1'));
  });

  it('writes the same bytes on any number of workers', async () => {
    const line = 'gen --isa rv32i --strategy branch --count 170 --seed 9 --out out --jobs';
    const [one, three] = [await verstak(`${line} 1`), await verstak(`${line} 3`)];
    expect(reportIn(one.folder).summary).toMatchObject({ covered: 170, complete: false });
    expect(contentsOf(join(three.folder, 'out'))).toEqual(contentsOf(join(one.folder, 'out')));
  });

  it("removes the programs of an earlier run, and nothing of the user's", async () => {
    const { folder } = await verstak(
      'gen --isa rv32i --strategy random --length 5 --count 3 --per-program 1 --out out',
    );
    writeFileSync(join(folder, 'out', 'random-0009.s'), 'mine');
    await verstak('gen --isa rv32i --strategy random --length 5 --count 1 --out out', folder);
    expect(readdirSync(join(folder, 'out')).filter((file) => file.endsWith('.s'))).toEqual([
      'random-0001.s',
      'random-0009.s',
    ]);
  });

  it('states the size of a vast request first, and keeps what it has when it is stopped', async () => {
    const folder = scratchFolder();
    let err = '';
    const terminal = {
      colour: false,
      out() {},
      err: (text: string) => (err += text),
      flush() {},
      isInterrupted: () => true,
    };
    const words =
      'gen --isa rv32i --strategy combinatorial --length 4 --depth 1 --count all --per-program 5 --jobs 1 --out out';
    const { status } = await runCommandLine(words.split(' '), { workspace: openWorkspace(folder), terminal });
    expect(err).toMatch(/^About \d+(,\d{3}){3,} goals/);
    expect([status, reportIn(folder).summary]).toMatchObject([1, { covered: 5, complete: false }]);
  });

  it("takes the target of a specification's base, and its own caches", async () => {
    const isa = installedPath('examples', 'mips-caches');
    const { folder, status } = await verstak(`gen --isa ${isa} --strategy mmu --count 60 --out out`);
    expect([status, reportIn(folder).summary.missed]).toEqual([0, 0]);
    expect((await verstak(`run out/mmu-0001.s --isa ${isa}`, folder)).out).toBe('PASS\n');
  });

  it.each([
    ['--out out', 'usage'],
    ['--strategy single', 'usage'],
    ['--strategy single --template a.template --out out', 'usage'],
    ['--strategy random --count 0 --out out', 'usage'],
    ['--strategy random --weight ALU --out out', 'usage'],
    ['--strategy random --length 9999999 --out out', 'out-of-range'],
    ['--strategy single --only VECTOR --out out', 'undeclared'],
    ['--strategy single --exclude VECTOR --out out', 'undeclared'],
    ['--strategy branch --predictor oracle --out out', 'bad-predictor'],
    ['--template none.template --out out', 'file-access'],
    ['--template a.template --out out', 'unsatisfiable'],
  ])('refuses %s and writes nothing', async (options, code) => {
    const { status, codes, folder } = await verstak(`gen --isa rv32i ${options}`, {
      'a.template': 'add ?, A, ? @ A == 1 && A == 2',
    });
    expect([status, codes, existsSync(join(folder, 'out'))]).toEqual([2, [code], false]);
  });
});

describe('check', () => {
  it('reads templates and pipelines, against the processor that is named', async () => {
    const files = { 'a.template': 'auipc ?, ?', 'b.pipeline': 'pipeline() { IF(I) }' };
    expect((await verstak('check .', files)).codes).toEqual(['undeclared', 'syntax']);
    expect((await verstak('check a.template --isa rv32i', files)).status).toBe(0);
  });
});
