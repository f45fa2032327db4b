import { execFileSync } from 'node:child_process';
import { cpSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseArguments } from '../../main/commands/arguments.ts';
import { complete } from '../../main/commands/completion.ts';
import { runCommandLine } from '../../main/commands/run.ts';
import { COMMANDS } from '../../main/commands/table.ts';
import { joinWords, splitWords } from '../../main/commands/words.ts';
import { openWorkspace } from '../../main/files/workspace.ts';
import { installedPath } from '../../main/installation.ts';
import { readProjectFile } from '../../main/project/project-file.ts';
import { listExamples } from '../../main/services/examples.ts';
import { verstak } from '../support/command-line.ts';
import { bench, COUNTING, TICKING } from '../support/designs.ts';
import { describeWith } from '../support/outside-checkers.ts';
import { scratchFolder } from '../support/scratch.ts';

const once = (statements: string) => bench('top', '', `process begin ${statements} wait; end process;`);

describe('the command table', () => {
  it.each(COMMANDS)('gives $name a help page whose examples parse', async (command) => {
    const { status, out } = await verstak(`${command.name} --help`);
    expect(status).toBe(0);
    for (const option of [...Object.keys(command.options), 'json']) expect(out).toContain(`--${option}`);
    for (const [line] of command.examples) {
      expect(out).toContain(`verstak ${line}`);
      expect(() => parseArguments(command, splitWords(line).slice(1))).not.toThrow();
    }
  });

  it('is all described in the manual', () => {
    const pages = globSync(installedPath('docs', '*.md'));
    const manual = pages.map((page) => readFileSync(page, 'utf8')).join('\n');
    const terms = COMMANDS.flatMap(({ name, options }) => [
      `verstak ${name}`,
      ...Object.keys(options).map((option) => `--${option}`),
    ]);
    expect(terms.filter((term) => !manual.includes(term))).toEqual([]);
  });

  it.each([
    ['simulate .', 'usage'],
    ['sim', 'usage'],
    ['sim . --frobnicate', 'usage'],
    ['sim . --constructor', 'usage'],
    ['sim . --top', 'usage'],
    ['sim . --top --std 93', 'usage'],
    ['sim . --std 2019', 'usage'],
    ['sim . --stop-time 10', 'usage'],
    ['sim . -g step', 'usage'],
    ['sim . --work 2nd', 'usage'],
    ['sim . --encoding ebcdic', 'usage'],
    ['sim . --wave out.ghw', 'usage'],
    ['sim . --wave nowhere/out.vcd', 'file-access'],
    ['sim . --run nightly', 'unknown-run'],
    ['sim absent.vhd', 'file-access'],
    ['check notes/readme.txt', 'unknown-ending'],
    ['check notes', 'no-sources'],
    ['serve --port http', 'usage'],
    ['serve absent', 'not-a-folder'],
    ['wave absent.vcd', 'file-access'],
  ])('refuses "%s" with status 2', async (line, code) => {
    const result = await verstak(line, { 'counting.vhd': COUNTING, 'notes/readme.txt': '' });
    expect(result).toMatchObject({ status: 2, codes: [code], out: '' });
    expect(result.err).toMatch(/^error: /);
  });

  it('turns a bug into status 70 without a stack trace', async () => {
    let err = '';
    const workspace = {
      folder: '.',
      resolve: (): string => {
        throw new TypeError('oops');
      },
    };
    const terminal = { colour: false, out() {}, err: (text: string) => (err += text), flush() {} };
    expect((await runCommandLine(['check', '.'], { workspace, terminal })).status).toBe(70);
    expect(err).toContain('internal error: oops');
    expect(err).not.toMatch(/^\s+at /m);
  });
});

describe('check', () => {
  it('locates an error, shows its line and exits with 2', async () => {
    const { status, err } = await verstak('check .', { 'src/bad.vhd': bench('bad', '', 'missing <= 1;') });
    expect(status).toBe(2);
    expect(err).toMatch(/^src\/bad\.vhd:9:3: error: .*\n.*missing <= 1;/);
  });

  it('lists files and tops as JSON, passing over hidden folders', async () => {
    const { status, out } = await verstak('check . --json', { 'A.VHD': COUNTING, '.old/b.vhd': 'rubbish' });
    expect([status, JSON.parse(out)]).toMatchObject([
      0,
      { status: 0, files: ['A.VHD'], tops: ['counting'], diagnostics: [] },
    ]);
  });
});

describe('sim', () => {
  it('prints a report with its place and time on standard output', async () => {
    const { status, out, err } = await verstak('sim . -g STEP=3', { 'counting.vhd': COUNTING });
    expect([status, out]).toEqual([0, 'counting.vhd:15:5: note: [105 ns] counted to 30\n']);
    expect(err).toMatch(/^Passed: /);
  });

  it('fails on an error report, and stops there only at the assert level', async () => {
    const files = { 'top.vhd': once('report "first" severity error; report "second";') };
    expect(await verstak('sim .', files)).toMatchObject({ status: 1, out: expect.stringContaining('second') });
    expect(await verstak('sim . --assert-level error', files)).toMatchObject({
      status: 1,
      out: expect.not.stringContaining('second'),
    });
  });

  it('gives one JSON object, with times as femtoseconds', async () => {
    const { out, err } = await verstak('sim . --json', { 'counting.vhd': COUNTING });
    expect(err).toBe('');
    expect(JSON.parse(out)).toMatchObject({
      status: 0,
      end: 'idle',
      time: '105000000',
      counts: { note: 1 },
      reports: [{ severity: 'note', message: 'counted to 10', time: '105000000', location: { line: 15 } }],
    });
  });

  it('shows where the time goes', async () => {
    const { err } = await verstak('sim . --profile', { 'counting.vhd': COUNTING });
    expect(err).toMatch(/100\.0% +[\d.]+ +12 {2}counting\.vhd:9:3: /);
  });

  it('keeps terminal escapes in a report as text', async () => {
    const { out } = await verstak('sim .', { 'top.vhd': once('report esc & "[2J";') });
    expect(out).toContain('\\x1b[2J');
  });

  it('lists the candidates when there are several tops', async () => {
    const { status, err } = await verstak('sim .', { 'a.vhd': COUNTING, 'b.vhd': TICKING });
    expect(status).toBe(2);
    expect(err).toMatch(/counting[^]*ticking/);
  });

  const library = {
    'util/answers.vhd': 'package answers is constant answer : integer := 42; end package;',
    'top.vhd': `library util; ${once("report integer'image(util.answers.answer);")}`,
  };

  it('takes libraries from the command line', async () => {
    expect((await verstak('sim . --lib util=util', library)).out).toContain('] 42');
  });

  it('takes libraries and runs from a project file, and lets options overrule them', async () => {
    const runs = [
      { name: 'Doubled', top: 'counting', generics: { step: 2 } },
      { name: 'Answer', top: 'top' },
    ];
    const files = {
      ...library,
      'c.vhd': COUNTING,
      'verstak.json': JSON.stringify({ version: 1, libraries: { util: ['util'] }, runs }),
    };
    expect((await verstak('sim .', files)).out).toContain('counted to 20');
    expect((await verstak('sim . -g step=5', files)).out).toContain('counted to 50');
    expect((await verstak('sim . --top counting', files)).out).toContain('counted to 10');
    expect((await verstak('sim . --run Answer', files)).out).toContain('] 42');
  });

  it('leaves an old waveform file alone when the design is rejected', async () => {
    const { status, folder } = await verstak('sim . --wave out.vcd', { 'bad.vhd': 'entity', 'out.vcd': 'old' });
    expect([status, readFileSync(join(folder, 'out.vcd'), 'utf8')]).toEqual([2, 'old']);
  });

  it.each(listExamples())('passes the example $id', async ({ id }) => {
    const folder = scratchFolder();
    cpSync(installedPath('examples', id), folder, { recursive: true });
    const [run] = readProjectFile(openWorkspace(folder)).runs;
    const codes = id === 'design-checks' ? ['rtl-gated-clock', 'rtl-latch', 'rtl-sensitivity'] : [];
    expect(await verstak('check .', folder)).toMatchObject({ status: 0, codes });
    expect(await verstak('top' in run ? 'sim .' : joinWords([run.command, ...run.arguments]), folder)).toMatchObject({
      status: 0,
    });
  });
});

describe('wave', () => {
  it('converts between the formats without loss, and never onto its own input', async () => {
    const { folder } = await verstak('sim . --stop-time 1us --wave a.vcd', { 'ticking.vhd': TICKING });
    const expected = { status: 0, signals: 1, changes: 201, time: '1000000000' };
    expect(JSON.parse((await verstak('wave a.vcd -o b.fst --json', folder)).out)).toMatchObject(expected);
    expect((await verstak('wave b.fst -o ./b.fst', folder)).status).toBe(2);
    expect(JSON.parse((await verstak('wave b.fst --json', folder)).out)).toMatchObject(expected);
  });

  it('refuses a file that is something else', async () => {
    expect((await verstak('wave a.fst', { 'a.fst': 'no waveforms here' })).status).toBe(2);
  });
});

describeWith(['vcd2fst', 'fst2vcd'], 'the waveform files of sim', () => {
  it('give the same changes through GTKWave’s converters', async () => {
    const { folder } = await verstak('sim . --wave ours.vcd', { 'counting.vhd': COUNTING });
    await verstak('sim . --wave ours.fst', folder);
    execFileSync('vcd2fst', ['ours.vcd', 'theirs.fst'], { cwd: folder });
    const changes = (file: string) =>
      execFileSync('fst2vcd', [file], { cwd: folder, encoding: 'utf8' }).match(/^b[01]+/gm);
    expect(changes('ours.fst')?.map((bits) => parseInt(bits.slice(1), 2))).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    expect(changes('theirs.fst')).toEqual(changes('ours.fst'));
  });
});

describe('a line in the terminal', () => {
  it('is split at spaces outside quotes, with nothing expanded', () => {
    expect(splitWords(`sim 'my lab'/a.vhd -g "c='1'" $HOME *.vhd; ls`)).toEqual([
      'sim',
      'my lab/a.vhd',
      '-g',
      "c='1'",
      '$HOME',
      '*.vhd;',
      'ls',
    ]);
    expect(() => splitWords('sim "open')).toThrow('not closed');
    const words = ['a b', `it's "so"`, '', 'счётчик.vhd'];
    expect(splitWords(joinWords(words))).toEqual(words);
  });

  it.each([
    ['s', ['sim']],
    ['verstak ch', ['check']],
    ['sim . --st', ['--stop-time', '--stimulus', '--std']],
    ['sim . --std 0', ['02', '08']],
    ['sim . --top ', ['alu_tb']],
    ['check s', ['src/']],
    ['check src/', ["'src/my alu.vhd'"]],
  ])('"%s" completes to %j', (line, candidates) => {
    const entries = [
      { path: 'src', isFolder: true },
      { path: 'src/my alu.vhd', isFolder: false },
    ];
    expect(complete(line, { entries, values: { top: ['alu_tb'] } }).candidates).toEqual(candidates);
  });
});
