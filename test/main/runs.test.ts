import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { ApplicationOptions } from '../../main/application.ts';
import type { SimulationRun } from '../../main/project/settings.ts';
import { startApplication, startProject } from '../support/application.ts';
import { bench, COUNTING, SPINNING, TICKING } from '../support/designs.ts';
import { scratchFolder } from '../support/scratch.ts';

const COUNT = ['counting', 'count'];

async function startRuns(design: string, options?: ApplicationOptions) {
  const started = await startProject({ 'design.vhd': design }, options);
  const { call, project } = started;
  const top = /entity (\w+)/.exec(design)![1];
  const info = async (run: number) => (await call('run.list', { project })).find(({ id }) => id === run)!;
  return {
    ...started,
    info,
    start: (settings?: Partial<SimulationRun>) =>
      call('run.start', { project, settings: { name: 'Test', command: 'sim', top, ...settings } }),
    async ended(run: number) {
      await expect.poll(async () => (await info(run)).verdict, { timeout: 90_000 }).not.toBe('running');
      return info(run);
    },
  };
}

describe('a run', () => {
  it('keeps its verdict, options, log and waveforms, and goes stale with its sources', async () => {
    const { call, project, folder, start, ended, info } = await startRuns(COUNTING);
    const run = await start({ generics: { step: 3 }, stopTime: '1 us' });
    expect(await ended(run)).toMatchObject({
      verdict: 'passed',
      line: 'sim . --top counting -g step=3 --stop-time 1us',
      sources: { 'design.vhd': expect.stringMatching(/^[0-9a-f]{64}$/) },
      stale: [],
    });
    expect(await call('run.log', { project, run, start: 0 })).toEqual([
      { kind: 'note', text: 'counted to 30', time: '105000000', place: { file: 'design.vhd', line: 15, column: 5 } },
    ]);
    expect(await call('trace.values', { project, run, signals: [COUNT, ['absent']], time: '45000000' })).toEqual([
      12,
      null,
    ]);
    const value = { text: '1b', radix: 'hex' } as const;
    expect(await call('trace.find', { project, run, signals: [COUNT], time: '0', step: 1, value })).toBe('90000000');
    writeFileSync(join(folder, 'design.vhd'), `${COUNTING}-- changed`);
    expect((await info(run)).stale).toEqual(['design.vhd']);
  });

  it('can be repeated, compared and deleted', async () => {
    const { call, project, home, start, ended } = await startRuns(COUNTING);
    const { id: run } = await ended(await start());
    const { id: same } = await ended(await call('run.repeat', { project, run }));
    const { id: other } = await ended(await start({ generics: { step: 2 } }));
    expect((await call('trace.compare', { project, run, other: same })).differences).toEqual([]);
    expect((await call('trace.compare', { project, run, other })).differences).toEqual([
      { path: COUNT, time: '10000000' },
    ]);
    await call('run.delete', { project, run });
    expect((await call('run.list', { project })).map(({ id }) => id)).toEqual([other, same]);
    await expect.poll(() => readdirSync(join(home, 'traces'))).toHaveLength(2);
  });

  it('shows progress and a growing trace, and keeps the trace when it is stopped', async () => {
    const { call, project, events, start, ended, info } = await startRuns(TICKING);
    const run = await start();
    const view = () => call('trace.view', { project, run, rows: [], from: '0', pixelTime: 1, width: 1 });
    await expect.poll(async () => (await info(run)).hasTrace).toBe(true);
    await expect.poll(async () => (await view()).endTime).not.toBe('0');
    expect((await view()).complete).toBe(false);
    await expect.poll(() => events.some((event) => event.type === 'progress' && event.time !== '0')).toBe(true);
    await call('run.cancel', { project, run });
    expect((await ended(run)).verdict).toBe('stopped');
    expect(await call('trace.values', { project, run, signals: [['ticking', 'clock']], time: '5000000' })).toEqual([3]);
  });

  it('in an endless loop leaves the host answering, and can be stopped', async () => {
    const { call, project, start, ended } = await startRuns(SPINNING);
    const run = await start();
    await expect.poll(() => call('run.log', { project, run, start: 0 })).toMatchObject([{ text: 'spinning now' }]);
    expect((await call('project.analyse', { project, overlays: [] })).tops).toEqual(['spinning']);
    await call('run.cancel', { project, run });
    expect((await ended(run)).verdict).toBe('stopped');
  });

  it('that uses up its memory fails with a message', async () => {
    const huge = bench('huge', 'signal s : bit;', 's <= not s;\n'.repeat(1_000_000));
    const { start, ended } = await startRuns(huge, { workerMegabytes: 96 });
    expect(await ended(await start())).toMatchObject({ verdict: 'failed', summary: expect.stringContaining('memory') });
  });

  it('bounds its log, but keeps a late error', async () => {
    const flood =
      'process begin for n in 1 to 30000 loop report "x"; end loop; report "late" severity error; wait; end process;';
    const { call, project, start, ended } = await startRuns(bench('flood', '', flood));
    const { id: run } = await ended(await start());
    const tail = await call('run.log', { project, run, start: 20_000 });
    expect(tail.map(({ text }) => text)).toEqual(['late', '10000 more lines were not kept.']);
  });

  it('writes only inside its project', async () => {
    const outside = join(scratchFolder(), 'out.txt');
    const writing = bench(
      'writing',
      'use std.textio.all;',
      `process
        file inner, outer : text;
        variable status : file_open_status;
      begin
        file_open(inner, "out.txt", write_mode);
        file_open(status, outer, "${outside}", write_mode);
        assert status /= open_ok severity failure;
        wait;
      end process;`,
    );
    const { call, project, folder, start, ended } = await startRuns(writing);
    expect((await ended(await start())).verdict).toBe('passed');
    expect(await call('command.run', { project, job: 'a', line: `sim . --wave ${outside}.vcd` })).toBe(2);
    expect([join(folder, 'out.txt'), outside, `${outside}.vcd`].map((path) => existsSync(path))).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('is marked as interrupted when Verstak closes under it', async () => {
    const { home, folder, project, start, close } = await startRuns(SPINNING);
    await start();
    await close();
    expect(await startApplication({ home, folder }).call('run.list', { project })).toMatchObject([
      { verdict: 'interrupted' },
    ]);
  });

  it('may be of any command that makes runs, and of no other', async () => {
    const { call, project } = await startProject({});
    const start = (command: string) =>
      call('run.start', { project, settings: { name: 'Other', command, arguments: ['a b.vcd'] } });
    await expect(start('serve')).rejects.toThrow('not-a-run');
    await start('wave');
    expect(await call('run.list', { project })).toMatchObject([{ name: 'Other', line: "wave 'a b.vcd'" }]);
  });

  it('gives up its waveforms, and nothing else, once it is old', async () => {
    const dump = '$var wire 1 ! a $end $enddefinitions $end #0 1!\n';
    const { call, project, home } = await startProject({ 'a.vcd': dump }, { tracesKept: 2 });
    for (let turn = 0; turn < 3; turn++) await call('command.run', { project, job: 'a', line: 'wave a.vcd' });
    const runs = await call('run.list', { project });
    expect(runs.map(({ hasTrace }) => hasTrace)).toEqual([true, true, false]);
    await expect.poll(() => readdirSync(join(home, 'traces'))).toHaveLength(2);
  });
});

describe('the terminal', () => {
  it('runs Verstak’s commands and no others', async () => {
    const { call, project, events } = await startRuns(COUNTING);
    for (const line of ['ls', 'serve', 'open', '.'])
      expect(await call('command.run', { project, job: 'no', line })).toBe(2);
    expect(await call('command.run', { project, job: 'yes', line: 'verstak sim .' })).toBe(0);
    expect(
      events.flatMap((event) => (event.type === 'output' && event.job === 'yes' ? event.text : [])).join(''),
    ).toContain('counted to 10');
    expect(await call('run.list', { project })).toMatchObject([{ name: 'counting', line: 'sim .' }]);
  });
});
