import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { startProject } from '../support/application.ts';
import { bench } from '../support/designs.ts';

const FILES = bench(
  'files',
  'use std.textio.all; signal given, copy : integer := 0;',
  `copy <= given;
  process
    file source : text open read_mode is "in.txt";
    file target : text open write_mode is "out.txt";
    variable row : line;
    variable number : integer;
  begin
    readline(source, row); read(row, number);
    given <= number after 10 ns;
    wait for 20 ns;
    write(row, copy); writeline(target, row);
    wait;
  end process;`,
);

describe('a replay', () => {
  async function startRecorded() {
    const started = await startProject({ 'files.vhd': FILES, 'in.txt': '7\n' });
    const { call, project } = started;
    await call('command.run', { project, job: 'a', line: 'sim . --wave out.vcd' });
    return {
      ...started,
      instant: (time: string, signal?: string[]) => call('run.instant', { project, run: 1, time, signal }),
    };
  }

  it('gives each change its delta cycle and cause, and leaves the run’s files alone', async () => {
    const { instant, folder } = await startRecorded();
    const written = () => ['out.txt', 'out.vcd'].map((name) => readFileSync(join(folder, name), 'utf8'));
    const before = written();
    expect((await instant('10000000')).changes).toMatchObject([
      { path: ['files', 'given'], value: 7, change: { delta: 0, from: 0 } },
      { path: ['files', 'copy'], change: { delta: 1 }, causes: [{ location: { line: 9 }, inputs: [{ value: 7 }] }] },
    ]);
    expect(await instant('3', ['files', 'copy'])).toMatchObject({ changes: [], steady: { value: 0 } });
    expect(written()).toEqual(before);
  });

  it('is refused where it would not be the same run', async () => {
    const { instant, folder } = await startRecorded();
    writeFileSync(join(folder, 'in.txt'), '8\n');
    await expect(instant('10000000')).rejects.toThrow('replay-differs');
  });
});
