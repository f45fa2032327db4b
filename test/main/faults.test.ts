/** A newer database, a damaged trace and a worker out of memory are in stored-data.test.ts and runs.test.ts. */
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, closeSync, openSync, readdirSync, readFileSync, rmSync, symlinkSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createDesignFiles } from '../../main/files/design-files.ts';
import { openTraceFile } from '../../main/files/trace-file.ts';
import { openWorkspace } from '../../main/files/workspace.ts';
import { startApplication, startProject } from '../support/application.ts';
import { verstak } from '../support/built-command.ts';
import { bench, COUNTING, TICKING } from '../support/designs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { BUILT_COMMAND, serveHost, type HostOptions } from '../support/served.ts';
import { storedByVersion } from '../support/stored-versions.ts';

const FORMAT = { encoding: 'utf-8', mark: false, lineEnd: '\n' } as const;
const FILES = { 'counting.vhd': COUNTING, 'ticking.vhd': TICKING };
/** Root writes anywhere, unless it gives that right up. */
const HEEDING_PERMISSIONS =
  process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', ...BUILT_COMMAND] : BUILT_COMMAND;

async function openIn(folder: string, options: Partial<HostOptions> = {}) {
  const host = await serveHost({ home: scratchFolder(), ...options });
  onTestFinished(() => host.stop());
  const info = await host.call('project.open', { folder });
  const project = info.id;
  const { hash } = await host.call('file.read', { project, path: 'counting.vhd' });
  const edit = (text: string, writer?: string) => ({ project, path: 'counting.vhd', text, baseHash: hash, writer });

  /** Gives the run once it has ended. */
  async function run(top: string) {
    const id = await host.call('run.start', { project, settings: { name: top, command: 'sim', top } });
    const find = async () => (await host.call('run.list', { project })).find((each) => each.id === id)!;
    await expect.poll(async () => (await find()).verdict, { timeout: 100_000 }).not.toBe('running');
    return find();
  }
  const save = (text: string, writer?: string) => host.call('file.save', { ...edit(text, writer), format: FORMAT });
  return { ...host, info, project, edit, run, save };
}

const sourceIn = (folder: string) => readFileSync(join(folder, 'counting.vhd'), 'utf8');

describe.runIf(process.platform === 'linux')('a full disk', () => {
  /** A test cannot fill a disk, so the host is allowed no file larger than this: its writes fail in the same places. */
  const allow = (id: number, bytes: number | 'unlimited') =>
    execFileSync('prlimit', [`--pid=${id}`, `--fsize=${bytes}:`]);

  it('refuses a save and a run with the reason, keeps the old text, and recovers', async () => {
    const folder = scratchFolder(FILES);
    const host = await openIn(folder);
    const long = COUNTING + '-- more\n'.repeat(200_000);
    allow(host.id, 2 ** 20);
    await expect(host.save(long)).rejects.toThrow(/^file-access: cannot write counting.vhd: .*so large/);
    await expect(host.call('file.keepDraft', host.edit(long))).rejects.toThrow(/^database: /);
    expect([sourceIn(folder), readdirSync(folder)]).toEqual([COUNTING, Object.keys(FILES)]);
    expect((await host.run('ticking')).summary).toContain('cannot write the waveforms');

    allow(host.id, 'unlimited');
    expect(await host.save(long)).toMatchObject({ saved: true });
    expect((await host.run('counting')).verdict).toBe('passed');
  });

  it('under the database leaves no run going for ever, and still lets a source be saved', async () => {
    const folder = scratchFolder(FILES);
    const host = await openIn(folder);
    const { call, project } = host;
    await call('file.keepDraft', host.edit('-- short'));
    const run = await call('run.start', { project, settings: { name: 'a', command: 'sim', top: 'ticking' } });
    allow(host.id, 1000);
    await call('run.cancel', { project, run });
    await expect
      .poll(() => host.events)
      .toContainEqual(expect.objectContaining({ reason: expect.stringContaining('database') }));
    expect(await call('run.list', { project })).toMatchObject([{ verdict: 'interrupted' }]);
    expect(await host.save('-- short')).toMatchObject({ saved: true });
    allow(host.id, 'unlimited');
  });

  it.each([
    ['sim counting.vhd --wave full.vcd', 'full.vcd'],
    ['sim counting.vhd --wave full.fst', 'full.fst'],
    ['test --only counting --junit full.xml', 'full.xml'],
    ['sim writing.vhd', 'full.txt'],
  ])('is named by "%s"', async (line, name) => {
    const writing = bench(
      'writing',
      'file f : std.textio.text open write_mode is "full.txt";',
      `process begin std.textio.write(f, "x"); wait; end process;`,
    );
    const folder = scratchFolder({ 'counting.vhd': COUNTING, 'writing.vhd': writing });
    symlinkSync('/dev/full', join(folder, name));
    expect(await verstak(line, folder)).toMatchObject({
      status: 2,
      err: `error: cannot write ${name}: the disk is full\n`,
    });
  });
});

describe.runIf(process.platform === 'linux')('a read-only folder', () => {
  function readOnly(files?: Record<string, string>) {
    const folder = scratchFolder(files);
    chmodSync(folder, 0o555);
    onTestFinished(() => chmodSync(folder, 0o755));
    return folder;
  }
  const command = (args: string[], cwd: string, env = {}) =>
    spawnSync(HEEDING_PERMISSIONS[0], [...HEEDING_PERMISSIONS.slice(1), ...args], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, ...env },
    });

  it('opens and runs, refuses a save with the reason, and keeps the unsaved text', async () => {
    const folder = readOnly(FILES);
    const host = await openIn(folder, { command: HEEDING_PERMISSIONS });
    expect((await host.run('counting')).verdict).toBe('passed');
    await host.call('file.keepDraft', host.edit('-- mine'));
    await expect(host.save('-- mine')).rejects.toThrow('cannot write counting.vhd: permission is denied');
    expect(await host.call('file.drafts', { project: host.project })).toMatchObject([{ text: '-- mine' }]);
    expect(sourceIn(folder)).toBe(COUNTING);
  });

  it('is tested with a warning that no history is kept', () => {
    const { status, stderr } = command(['test'], readOnly({ 'counting.vhd': COUNTING }));
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^warning: .*permission is denied/)]);
  });

  it('as the home is named at the start', () => {
    const { status, stderr } = command(['serve'], scratchFolder(), { VERSTAK_HOME: readOnly() });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/cannot use Verstak's database.*\n.*VERSTAK_HOME/)]);
  });
});

describe('a deleted project folder', () => {
  it('is said to be gone, keeps its history and unsaved text, and is made again by a save', async () => {
    const folder = scratchFolder(FILES);
    const host = await openIn(folder);
    const { call, project } = host;
    await host.run('counting');
    await call('file.keepDraft', host.edit('-- mine'));
    rmSync(folder, { recursive: true });

    expect((await call('project.info', { project })).problem?.message).toContain('no such file or folder');
    expect(await host.run('counting')).toMatchObject({
      verdict: 'rejected',
      summary: expect.stringContaining('no such'),
    });
    expect((await call('app.state', {})).projects).toMatchObject([{ missing: true }]);
    expect((await call('run.list', { project }))[1]).toMatchObject({ verdict: 'passed', hasTrace: true });
    const [{ text }] = await call('file.drafts', { project });
    await host.save(text);
    expect(sourceIn(folder)).toBe('-- mine');
  });
});

describe('a damaged database', () => {
  it('gives back all that is outside the damage, and is kept', async () => {
    const { home, folder } = storedByVersion(1);
    const path = join(home, 'verstak.db');
    const database = new Sqlite(path);
    const page = database.prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'views'").pluck().get() as number;
    const size = database.pragma('page_size', { simple: true }) as number;
    database.close();
    const descriptor = openSync(path, 'r+');
    writeSync(descriptor, Buffer.alloc(size, 0xab), 0, size, (page - 1) * size);
    closeSync(descriptor);

    const { call } = startApplication({ home });
    expect((await call('app.state', {})).notice).toContain('damaged');
    const { id: project } = await call('project.open', { folder });
    expect(await call('file.drafts', { project })).toMatchObject([{ text: 'Не сохранено' }]);
    expect(await call('run.log', { project, run: 1, start: 0 })).toMatchObject([{ text: 'done' }]);
    expect(await call('project.views', { project })).toEqual({});
    expect(readdirSync(home).filter((name) => /damaged-\d+$/.test(name))).toHaveLength(1);
  });
});

describe('two Verstaks on one project', () => {
  it('are told of each other, and overwrite neither the file, nor unsaved text, nor a run that is going', async () => {
    const [home, folder] = [scratchFolder(), scratchFolder(FILES)];
    const first = await openIn(folder, { home });
    const { project } = first;
    await first.call('run.start', { project, settings: { name: 'long', command: 'sim', top: 'ticking' } });
    const second = await openIn(folder, { home });
    expect([first.info.isOpenElsewhere, second.info.isOpenElsewhere]).toEqual([false, true]);
    expect(await second.call('run.list', { project })).toMatchObject([{ verdict: 'running' }]);

    await first.call('file.keepDraft', first.edit('-- first', 'one'));
    await second.call('file.keepDraft', second.edit('-- second', 'two'));
    expect(await first.save('-- first', 'one')).toMatchObject({ saved: true });
    expect(await second.save('-- second', 'two')).toEqual({ saved: false });
    expect(sourceIn(folder)).toBe('-- first');

    await first.stop('SIGKILL');
    expect(await second.call('run.list', { project })).toMatchObject([{ verdict: 'interrupted' }]);
    expect(await second.call('file.drafts', { project })).toMatchObject([
      { path: 'counting.vhd.unsaved-two', text: '-- second' },
    ]);
  });
});

describe('a run from before the machine was restarted', () => {
  it('is interrupted, whoever has its process number now', async () => {
    const { home, folder } = storedByVersion(1);
    const database = new Sqlite(join(home, 'verstak.db'));
    database.prepare("UPDATE runs SET verdict = 'running', host_process = ?, started_at = 0").run(process.ppid);
    database.close();
    expect(await startApplication({ home, folder }).call('run.list', { project: 1 })).toMatchObject([
      { verdict: 'interrupted' },
    ]);
  });
});

describe('output past its limit', () => {
  it('is refused, over all the files of a design together', () => {
    const folder = scratchFolder();
    const files = createDesignFiles(openWorkspace(folder), undefined, 10);
    const write = (name: string) => {
      const file = files.open(name, 'write');
      if ('write' in file) file.write(new Uint8Array(6));
    };
    write('a');
    expect(() => write('b')).toThrow('more than the limit');
    files.closeAll();
    const trace = openTraceFile(join(folder, 'trace'), 'write', 10);
    expect(() => trace.write(6, new Uint8Array(6))).toThrow('reached the limit');
    trace.close();
  });
});

describe('opening or importing a project', () => {
  it('runs nothing, whatever is then asked about it', async () => {
    const eager = `use std.textio.all;
      entity eager is port (p : in bit; q : out bit); end;
      architecture a of eager is
        impure function touch return integer is file f : text open write_mode is "by-function.txt"; begin return 1; end;
        constant c : integer := touch;
        file g : text open write_mode is "by-declaration.txt";
      begin q <= p; end;`;
    const runs = [
      { name: 'Eager', top: 'eager' },
      { name: 'Convert', command: 'wave', arguments: ['a.vcd', '-o', 'b.fst'] },
    ];
    const files = { 'eager.vhd': eager, 'verstak.json': JSON.stringify({ version: 1, runs }) };
    const { call, project: original, folder } = await startProject(files);
    const target = join(scratchFolder(), 'copy');
    const { id: copy } = await call('project.import', {
      folder: target,
      archive: await call('project.export', { project: original }),
    });
    for (const project of [original, copy]) {
      await call('project.analyse', { project, overlays: [] });
      await call('tests.list', { project });
      await call('hardware.graph', { project, overlays: [], design: 'eager' });
      expect(await call('run.list', { project })).toEqual([]);
    }
    expect([readdirSync(folder), readdirSync(target)]).toEqual([Object.keys(files), Object.keys(files)]);
  });
});
