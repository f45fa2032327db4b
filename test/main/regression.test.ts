import { execFileSync } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { NamedRun } from '../../main/project/settings.ts';
import { coveredLines, mergeCoverage } from '../../main/regression/coverage.ts';
import { planTests, shardOf } from '../../main/regression/plan.ts';
import { startVerstak, verstak } from '../support/built-command.ts';
import { bench, COUNTING, SELECTING, SPINNING, TICKING } from '../support/designs.ts';
import { describeWith } from '../support/outside-checkers.ts';
import { scratchFolder } from '../support/scratch.ts';

const project = (runs: object[], files: Record<string, string> = SELECTING) =>
  scratchFolder({ ...files, 'verstak.json': JSON.stringify({ version: 1, name: 'Picks', runs }) });
const SWEPT = [{ name: 'Pick', top: 'pick_tb', sweep: { width: [2, 8] }, seeds: [1, 3] }];

async function verdicts(line: string, folder: string) {
  const { status, tests } = JSON.parse((await verstak(`${line} --json`, folder)).out);
  return { status, ...Object.fromEntries(tests.map(({ name, verdict }: Record<string, string>) => [name, verdict])) };
}

const names = async (line: string, folder: string) =>
  (await verstak(`${line} --list`, folder)).out.split('\n').slice(0, -1);

describe('the plan of tests', () => {
  it('has the named runs, then the benches and devices that no run names', async () => {
    const files = {
      ...SELECTING,
      'counting.vhd': COUNTING,
      'ticking.vhd': TICKING,
      'unused.vhd': 'entity unused is port (p : in bit); end; architecture a of unused is begin end;',
      'gcd.hascol': readFileSync('examples/hascol-gcd/gcd.hascol', 'utf8'),
      'gcd.csv': readFileSync('examples/hascol-gcd/gcd.csv', 'utf8'),
    };
    const runs = [
      { name: 'Pick', top: 'work.PICK_TB(test)' },
      { name: 'By hand', top: 'ticking', test: false },
      { name: 'Golden', command: 'wave', arguments: ['golden.vcd'] },
    ];
    const folder = project(runs, files);
    expect(await names('test', folder)).toEqual(['Pick', 'counting', 'gcd']);
    expect(await names('test --filter GC --filter count', folder)).toEqual(['counting', 'gcd']);
    expect(await names('test --seed 7 --seeds 2 --sweep step=2,3', folder)).toEqual([
      'Pick [seed=7]',
      'Pick [seed=8]',
      'counting [step=2]',
      'counting [step=3]',
      'gcd',
    ]);
  });

  it('gives each test to exactly one shard, and the shards nearly as many each', () => {
    const run: NamedRun = { name: 'a', command: 'sim', top: 'a' };
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 12 }), (size, count) => {
        const tests = planTests([{ run, generics: ['seed'] }], { seeds: [...Array(size).keys()] });
        const shards = Array.from({ length: count }, (_, index) => shardOf(tests, { index: index + 1, count }));
        expect(new Set(shards.flat())).toEqual(new Set(tests));
        expect(shards.flat()).toHaveLength(size);
        for (const { length } of shards) expect(Math.abs(length - size / count)).toBeLessThan(1);
      }),
      { seed: 1 },
    );
  });

  it.each([
    ['--shard 3/2', 'usage'],
    ['--time-limit soon', 'usage'],
    ['--jobs 0', 'usage'],
    ['--filter absent', 'no-tests'],
    ['--only pick', 'unknown-test'],
    ['--sweep depth=1', 'unknown-generic'],
    ['--seeds 100000 --sweep width=1,2', 'too-many-tests'],
    ['--junit pick.vhd/a.xml', 'file-access'],
  ])('refuses %s', async (options, code) => {
    const { out } = await verstak(`test ${options} --json`, project([]));
    expect(JSON.parse(out)).toMatchObject({ status: 2, diagnostics: [{ code }] });
  });
});

describe('verstak test', () => {
  it('sweeps generics and seeds, locates a failure, and reruns only what failed', async () => {
    const folder = project(SWEPT);
    const { status, out, err } = await verstak(`test ${folder}`, scratchFolder());
    expect([status, err]).toEqual([1, 'Failed: 2 of 4 tests failed.\n']);
    expect(out).toContain(`${folder}/pick_tb.vhd:5:3: unlucky <seed> & so on`);
    expect(out).toContain('verstak sim . --top pick_tb -g width=8 -g seed=3');

    appendFileSync(join(folder, '.verstak', 'test-history.jsonl'), '\n{"version":1,"name":"cut sh');
    writeFileSync(join(folder, 'pick_tb.vhd'), SELECTING['pick_tb.vhd'].replace('/= 3', '/= 3 or width = 2'));
    expect(await verdicts('test --failed', folder)).toEqual({
      status: 1,
      'Pick [width=2, seed=3]': 'passed',
      'Pick [width=8, seed=3]': 'failed',
    });
    expect(await names('test --failed', folder)).toEqual(['Pick [width=8, seed=3]']);
  });

  it('outlives a test that hangs, one that runs out of memory and one that cannot start', async () => {
    const hungry = bench(
      'hungry',
      '',
      'many : for i in 1 to 400000 generate signal s : bit; begin s <= not s after 1 ns; end generate;',
    );
    const runs = [
      { name: 'Hangs', top: 'spinning', timeLimit: 2 },
      { name: 'Hungry', top: 'hungry' },
      { name: 'Unfit', top: 'counting', generics: { absent: 1 } },
      { name: 'Sound', top: 'counting' },
    ];
    const folder = project(runs, { 'spinning.vhd': SPINNING, 'hungry.vhd': hungry, 'counting.vhd': COUNTING });
    expect(await verdicts('test --memory-limit 100 --jobs 2', folder)).toEqual({
      status: 1,
      Hangs: 'timed-out',
      Hungry: 'crashed',
      Unfit: 'rejected',
      Sound: 'passed',
    });
  });

  it('keeps the results so far when it is interrupted', async () => {
    const runs = [{ name: 'Sound', top: 'counting' }];
    const folder = project(runs, { 'counting.vhd': COUNTING, 'ticking.vhd': TICKING });
    const { child, printed, ended } = startVerstak('test --jobs 1', folder);
    await expect.poll(() => printed.out).toContain('passed');
    child.kill('SIGINT');
    expect((await ended).status).not.toBe(0);
    expect(readFileSync(join(folder, '.verstak', 'test-history.jsonl'), 'utf8')).toContain('"Sound"');
  });

  it('runs nothing while a source has an error', async () => {
    const { status, err } = await verstak('test', project([], { 'bad.vhd': bench('bad', '', 'missing <= 1;') }));
    expect([status, err]).toEqual([2, expect.stringMatching(/^bad.vhd:9:3: error/)]);
  });
});

describe('shards', () => {
  it('merge into the unsharded result, and a lost or foreign one is refused', async () => {
    const folder = project(SWEPT);
    const outputs = (name: string) => `--report ${name}.json --junit ${name}.xml --lcov ${name}.info`;
    const read = (name: string) =>
      ['.json', '.xml', '.info', '-toggles.info'].map((ending) =>
        readFileSync(join(folder, name + ending), 'utf8').replace(/"milliseconds":\d+| time="[\d.]+"/g, ''),
      );
    const whole = await verstak(`test ${outputs('whole')}`, folder);
    await Promise.all([1, 2, 3].map((index) => verstak(`test --coverage --shard ${index}/3`, folder)));
    const merged = await verstak(`merge ${outputs('merged')}`, folder);
    expect([whole.status, merged.status]).toEqual([1, 1]);
    expect(read('merged')).toEqual(read('whole'));
    expect(read('whole')[2]).toMatch(/SF:pick.vhd\n[^]*DA:5,6\nDA:7,0\n/);

    const refusal = async (line: string) =>
      JSON.parse((await verstak(`${line} --json`, folder)).out).diagnostics[0].code;
    expect(await refusal('merge . test-shard-1-of-3.json')).toBe('shard-twice');
    expect(await refusal('merge verstak.json')).toBe('bad-report');
    rmSync(join(folder, 'test-shard-2-of-3.json'));
    expect(await refusal('merge')).toBe('shard-missing');
    appendFileSync(join(folder, 'pick.vhd'), '\n-- changed');
    await verstak('test --coverage --shard 2/3', folder);
    expect(await refusal('merge')).toBe('unlike-shards');
    expect(existsSync(join(folder, 'lcov.info'))).toBe(false);
  });
});

describe('coverage', () => {
  const at = { file: 'a.vhd', line: 1, column: 1 };
  const run = (count: number, bits: string) => ({
    statements: [{ ...at, count }],
    branches: [{ ...at, arms: [count, 0].map((count) => ({ line: 1, count })) }],
    toggles: [{ ...at, line: 2, name: 's', bits }],
  });

  it('adds counts and joins toggles, in whatever order the runs come', () => {
    expect(mergeCoverage([run(2, '0122'), run(3, '0210')])).toEqual(run(5, '0332'));
    const runs = [run(1, '1'), run(0, '20'), run(4, '2')];
    expect(mergeCoverage(runs)).toEqual(mergeCoverage([mergeCoverage(runs.slice(1).reverse()), runs[0]]));
  });

  it('tells a line that is missed from one that is partly reached', () => {
    expect(coveredLines(run(0, '3')).map(({ state }) => state)).toEqual(['missed', 'covered']);
    expect(coveredLines(run(1, '1')).map(({ state, notes }) => [state, notes[0]])).toEqual([
      ['partial', '1 of 2 branches taken: 1, 0.'],
      ['partial', 's never fell.'],
    ]);
  });
});

describeWith(['xmllint', 'lcov'], 'the reports', () => {
  it('are read by libxml2 and lcov with the same figures', async () => {
    const shouting = bench('shouting', '', `assert false report "]]><a>" & ESC & NUL & "[2J" severity error;`);
    const folder = project([{ name: '<b>"Pick"</b>', top: 'pick_tb' }], { ...SELECTING, 'shouting.vhd': shouting });
    const { coverage } = JSON.parse((await verstak('test --coverage --junit out/r.xml --json', folder)).out);
    const judge = (...[program, ...args]: string[]) =>
      execFileSync(program, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' });
    const query = (path: string) => judge('xmllint', '--xpath', `string(${path})`, 'out/r.xml').trim();
    expect(
      ['//testsuite/@tests', '//testsuite/@failures', '//testcase[1]/@name', '//failure/@message'].map(query),
    ).toEqual(['2', '1', '<b>"Pick"</b>', ']]><a>\\x1b\\x00[2J']);
    for (const [file, { covered, total }] of [
      ['lcov.info', coverage.branches],
      ['lcov-toggles.info', coverage.toggles],
    ]) {
      expect(judge('lcov', '--rc', 'lcov_branch_coverage=1', '--summary', file)).toContain(
        `(${covered} of ${total} branches)`,
      );
    }
  });
});
