import {
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  chmodSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { parseProjectFile } from '../../main/project/project-file.ts';
import type { Refusal } from '../../main/refusal.ts';
import { startApplication, startProject } from '../support/application.ts';
import { bench, COUNTING } from '../support/designs.ts';
import { scratchFolder } from '../support/scratch.ts';

const UTF_8 = { encoding: 'utf-8', mark: false, lineEnd: '\n' } as const;

describe('the API', () => {
  it.each([
    ['toString', {}],
    [42, {}],
    ['app.state', null],
    ['file.read', { project: '1', path: 'a' }],
    ['file.read', { project: 1, path: 'a', more: true }],
    ['trace.values', { project: 1, run: 1, signals: [], time: '1 ns' }],
  ])('refuses %s with %j', async (method, request) => {
    expect(await startApplication().application.call(method, request)).toMatchObject({
      error: { code: 'bad-request' },
    });
  });

  it('reaches no file outside an open project, by path or by link', async () => {
    const outside = scratchFolder({ 'other.vhd': 'kept' });
    const { call, project, folder } = await startProject({ 'own.vhd': '' });
    symlinkSync(outside, join(folder, 'linked'));
    symlinkSync(join(outside, 'other.vhd'), join(folder, 'linked.vhd'));
    symlinkSync(join(outside, 'new.vhd'), join(folder, 'dangling.vhd'));
    const paths = [
      join(outside, 'other.vhd'),
      `../${outside.split('/').at(-1)}/other.vhd`,
      'linked/other.vhd',
      'linked/new.vhd',
      'linked.vhd',
      'dangling.vhd',
    ];
    for (const path of paths) {
      const refusal = /^(outside-project|file-access)/;
      await expect(call('file.read', { project, path })).rejects.toThrow(refusal);
      await expect(call('file.save', { project, path, text: 'x', format: UTF_8, baseHash: null })).rejects.toThrow(
        refusal,
      );
      await expect(call('file.create', { project, path, text: 'x' })).rejects.toThrow(refusal);
      await expect(call('file.rename', { project, path: 'own.vhd', to: path })).rejects.toThrow(refusal);
      await expect(call('file.delete', { project, path })).rejects.toThrow(refusal);
      expect(await call('command.run', { project, job: 'a', line: `check ${path}` })).toBe(2);
    }
    expect(
      (await call('project.search', { project, overlays: [], text: 'kept', matchCase: false, wholeWord: false }))
        .matches,
    ).toEqual([]);
    expect([readdirSync(outside), readFileSync(join(outside, 'other.vhd'), 'utf8')]).toEqual([['other.vhd'], 'kept']);
    await call('project.close', { project });
    await expect(call('file.read', { project, path: 'own.vhd' })).rejects.toThrow('project-closed');
  });
});

describe('a project', () => {
  it('is any folder, which opening leaves as it was', async () => {
    const { call, project, folder } = await startProject({ 'rtl/counting.vhd': COUNTING, '.git/config': '' });
    expect((await call('project.info', { project })).entries.map(({ path }) => path)).toEqual([
      'rtl',
      'rtl/counting.vhd',
    ]);
    expect(await call('project.analyse', { project, overlays: [] })).toMatchObject({
      diagnostics: [],
      tops: ['counting'],
    });
    expect(readdirSync(folder)).toEqual(['.git', 'rtl']);
  });

  it('is analysed and searched with unsaved text in the place of the saved', async () => {
    const { call, project } = await startProject({ 'a.vhd': COUNTING });
    const overlays = [{ path: 'a.vhd', text: bench('other', '', 'Счёт.* <= 1;') }];
    expect((await call('project.analyse', { project, overlays })).diagnostics[0].location).toMatchObject({
      file: 'a.vhd',
      line: 9,
    });
    const search = (text: string, wholeWord = false) =>
      call('project.search', { project, overlays, text, matchCase: false, wholeWord });
    expect((await search('счёт.*')).matches).toMatchObject([{ file: 'a.vhd', line: 9, column: 3, match: 'Счёт.*' }]);
    expect((await search('счё', true)).matches).toEqual([]);
  });

  it('tells the window of changes in its folder, and of its loss', async () => {
    const { call, project, folder, events } = await startProject({ 'deep/a.vhd': '' });
    writeFileSync(join(folder, 'deep', 'b.vhd'), '');
    await expect.poll(() => events).toContainEqual({ type: 'files', project });
    rmSync(folder, { recursive: true });
    expect((await call('project.info', { project })).problem?.message).toContain('no such file');
    expect((await call('app.state', {})).projects).toMatchObject([{ missing: true }]);
  });

  it('opens with a broken project file, which saving runs does not overwrite', async () => {
    const { call, project, folder } = await startProject({ 'verstak.json': '{ "version": 1, ' });
    expect((await call('project.info', { project })).problem?.code).toBe('project-syntax');
    await expect(call('project.saveRuns', { project, runs: [] })).rejects.toThrow('project-syntax');
    expect(readFileSync(join(folder, 'verstak.json'), 'utf8')).toBe('{ "version": 1, ');
  });

  it('that is an example is the user’s own copy, made once', async () => {
    const { call, home } = startApplication();
    const { folder } = await call('project.openExample', { example: 'counter' });
    writeFileSync(join(folder, 'counter.vhd'), 'mine');
    await call('project.openExample', { example: 'counter' });
    expect(readFileSync(join(home, 'examples', 'counter', 'counter.vhd'), 'utf8')).toBe('mine');
    await expect(call('project.openExample', { example: '../docs' })).rejects.toThrow('unknown-example');
  });
});

describe('a project file', () => {
  it.each([
    ['{\n"version": 1,\n"sources" []}', 'project-syntax', 3],
    ['{\n"version": 1,\n"sources": ["rtl",\n],\n"runs": []}', 'project-syntax', 4],
    ['{\n"version": 2}', 'project-newer', 2],
    ['{"version": 1,\n"sorces": []}', 'project-field', 2],
    [
      '{"version": 1, "runs": [\n{"name": "a", "top": "t", "stopTime": "1 ns"},\n{"name": "b", "top": "t", "stopTime": "soon"}]}',
      'project-field',
      3,
    ],
  ])('%j is refused as %s on line %i', (text, code, line) => {
    const diagnostic = expect.objectContaining({ code, location: expect.objectContaining({ line }) });
    expect(() => parseProjectFile({ path: 'verstak.json', text })).toThrow(
      expect.objectContaining<Partial<Refusal>>({ diagnostic }),
    );
  });
});

describe('saving', () => {
  const comment = '-- Счётчик тактов для лабораторной работы';
  const cp1251 = (text: string) =>
    Buffer.from(
      [...text].map((letter) =>
        letter === 'ё' ? 0xb8 : letter > '~' ? letter.charCodeAt(0) - 0x350 : letter.charCodeAt(0),
      ),
    );

  it.each([
    ['cp1251', cp1251],
    ['utf-16le', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['utf-8', (text: string) => Buffer.from(`\ufeff${text}`)],
  ])('keeps %s, Windows line ends and the file’s mode', async (encoding, encode) => {
    const { call, project, folder } = await startProject({ 'a.vhd': encode(`${comment}\r\n`) });
    chmodSync(join(folder, 'a.vhd'), 0o640);
    const { text, format, hash, lossy } = await call('file.read', { project, path: 'a.vhd' });
    expect([text, format.encoding, lossy]).toEqual([`${comment}\n`, encoding, false]);
    await call('file.save', { project, path: 'a.vhd', text: `${text}-- да\n`, format, baseHash: hash });
    expect(readFileSync(join(folder, 'a.vhd'))).toEqual(encode(`${comment}\r\n-- да\r\n`));
    expect([readdirSync(folder), statSync(join(folder, 'a.vhd')).mode & 0o777]).toEqual([['a.vhd'], 0o640]);
  });

  it('refuses a letter that the encoding lacks', async () => {
    const { call, project } = await startProject({});
    const request = {
      project,
      path: 'a.vhd',
      text: '\n-- 時',
      format: { ...UTF_8, encoding: 'cp1251' as const },
      baseHash: null,
    };
    await expect(call('file.save', request)).rejects.toThrow('line 2 has "時"');
  });

  it('declines where the file has changed on disk, and keeps the draft', async () => {
    const { call, project, folder } = await startProject({ 'a.vhd': 'first' });
    const draft = { path: 'a.vhd', text: 'mine', baseHash: (await call('file.read', { project, path: 'a.vhd' })).hash };
    await call('file.keepDraft', { project, ...draft });
    writeFileSync(join(folder, 'a.vhd'), 'theirs');
    expect(await call('file.save', { project, ...draft, format: UTF_8 })).toEqual({ saved: false });
    expect([readFileSync(join(folder, 'a.vhd'), 'utf8'), await call('file.drafts', { project })]).toEqual([
      'theirs',
      [draft],
    ]);
  });

  it('never creates or renames over another file', async () => {
    const { call, project } = await startProject({ 'a.vhd': 'a', 'b.vhd': 'b' });
    await expect(call('file.create', { project, path: 'a.vhd', text: '' })).rejects.toThrow('exists already');
    await expect(call('file.rename', { project, path: 'a.vhd', to: 'b.vhd' })).rejects.toThrow('exists already');
  });
});

describe('an archive', () => {
  it('carries files and waveform layouts to another machine', async () => {
    const { call, project } = await startProject({ 'rtl/счёт.vhd': COUNTING });
    await call('project.saveView', { project, key: 'waves:counting', value: { version: 1 } });
    await call('project.saveView', { project, key: 'dock', value: 1 });
    const archive = await call('project.export', { project });
    const other = startApplication();
    const { id, folder } = await other.call('project.import', { archive, folder: join(scratchFolder(), 'copy') });
    expect(readFileSync(join(folder, 'rtl', 'счёт.vhd'), 'utf8')).toBe(COUNTING);
    expect(await other.call('project.views', { project: id })).toEqual({ 'waves:counting': { version: 1 } });
    await expect(other.call('project.import', { archive, folder })).rejects.toThrow('folder-not-empty');
  });

  it.each([
    [
      'leaves its folder',
      () => zipSync({ 'a.vhd': new Uint8Array(1), '../b.vhd': new Uint8Array(1) }),
      'outside-project',
    ],
    ['unpacks past the limit', () => zipSync({ a: new Uint8Array(65 * 2 ** 20) }, { level: 1 }), 'archive-too-large'],
    ['is no archive', () => new Uint8Array(100), 'bad-archive'],
  ])('that %s writes nothing', async (_, make, code) => {
    const parent = scratchFolder();
    const request = { archive: Buffer.from(make()).toString('base64'), folder: join(parent, 'copy') };
    await expect(startApplication().call('project.import', request)).rejects.toThrow(code);
    expect([existsSync(request.folder), readdirSync(parent)]).toEqual([false, []]);
  });
});
