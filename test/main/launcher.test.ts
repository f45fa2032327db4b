import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, it, onTestFinished } from 'vitest';
import { electronBinary } from '../../main/electron/binary.ts';
import { installedPath, installedVersion } from '../../main/installation.ts';
import { bench, COUNTING } from '../support/designs.ts';
import { scratchFolder } from '../support/scratch.ts';

const LAUNCHER = installedPath('bin', 'verstak.cjs');

function verstak(args: string[], files: Record<string, string> = {}, input = '') {
  return spawnSync(process.execPath, [LAUNCHER, ...args], {
    cwd: scratchFolder(files),
    encoding: 'utf8',
    input,
    maxBuffer: 2 ** 26,
  });
}

describe('the built command', () => {
  it('gives its version', () => {
    expect(verstak(['--version'])).toMatchObject({ status: 0, stdout: `${installedVersion()}\n` });
  });

  it('exits with 0, 1 or 2', () => {
    const failing = bench('failing', '', 'assert false severity failure;');
    expect([COUNTING, failing, 'entity'].map((text) => verstak(['sim', '.'], { 'a.vhd': text }).status)).toEqual([
      0, 1, 2,
    ]);
  });

  it('gives a design its standard input, and loses none of a long output', () => {
    const echo = bench(
      'echo',
      'use std.textio.all;',
      `process variable text_line : line; begin
        while not endfile(input) loop readline(input, text_line); writeline(output, text_line); end loop;
        wait;
      end process;`,
    );
    const input = Array.from({ length: 50_000 }, (_, n) => `line ${n}\n`).join('');
    expect(verstak(['sim', '.'], { 'echo.vhd': echo }, input).stdout === input).toBe(true);
  });

  it.runIf(process.platform === 'linux')('serves where there is no display, and stops cleanly', async () => {
    const env = { PATH: process.env.PATH, VERSTAK_HOME: scratchFolder() };
    const child = spawn(process.execPath, [LAUNCHER, scratchFolder()], { env });
    onTestFinished(() => void child.kill());
    const [[reason], [greeting]] = await Promise.all([once(child.stderr, 'data'), once(child.stdout, 'data')]);
    expect(String(reason)).toContain('no display');
    expect(await (await fetch(/http:\/\/127\.0\.0\.1:\S+/.exec(greeting)![0])).text()).toContain(
      '<title>Verstak</title>',
    );
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  it('finds Electron’s program by reading files alone', () => {
    expect(electronBinary(scratchFolder())).toBeUndefined();
    expect(electronBinary(scratchFolder({ 'path.txt': 'electron' }))).toBeUndefined();
    expect(electronBinary(scratchFolder({ 'path.txt': 'electron', 'dist/electron': '' }))).toMatch(/dist.electron$/);
  });
});
