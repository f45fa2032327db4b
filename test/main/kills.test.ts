import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { zipSync } from 'fflate';
import { expect, it, onTestFinished } from 'vitest';
import { COUNTING, TICKING } from '../support/designs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { Seeded, times } from '../support/seeded.ts';
import { serveHost } from '../support/served.ts';

/** `.ci/run` asks for 200. */
const KILLS = Number(process.env.VERSTAK_KILLS ?? 10);
/** A life lasts for some saves and then for a moment, so that it holds work however slow the machine is. */
const MOST_SAVES = 12;
const LONGEST_MOMENT_MILLISECONDS = 60;
const FORMAT = { encoding: 'utf-8', mark: false, lineEnd: '\n' } as const;

/** Long, so that many kills fall inside a write. */
const textOf = (version: number) => `-- version ${version}\n`.repeat(20_000);
const IMPORTED = Object.fromEntries(
  times(30, (index) => [`part${index}.vhd`, Buffer.from(`-- ${index}\n`.repeat(2000))]),
);
const ARCHIVE = Buffer.from(zipSync(IMPORTED)).toString('base64');

async function untilKilled(step: () => Promise<unknown>) {
  try {
    for (;;) await step();
  } catch (error) {
    expect(String(error)).toContain('the host is gone');
  }
}

it(
  `loses nothing when the host is killed at ${KILLS} random moments during saves, runs and imports`,
  { timeout: KILLS * 15_000 },
  async () => {
    const [home, imports] = [scratchFolder(), scratchFolder()];
    const folder = scratchFolder({ 'notes.txt': textOf(0), 'counting.vhd': COUNTING, 'ticking.vhd': TICKING });
    const target = join(imports, 'target');
    const random = new Seeded(11);
    /** What the host has confirmed. */
    const confirmed = { version: 0, endless: [] as number[] };
    let stop = async () => {};
    onTestFinished(() => stop());

    for (let life = 0; ; life++) {
      const host = await serveHost({ home });
      const { call } = host;
      stop = () => host.stop('SIGKILL');

      expect((await call('app.state', {})).notice).toBeUndefined();
      const { id: project } = await call('project.open', { folder });
      const { text, hash } = await call('file.read', { project, path: 'notes.txt' });
      expect([textOf(confirmed.version), textOf(confirmed.version + 1)].includes(text), 'the old text or the new').toBe(
        true,
      );
      if (text !== textOf(confirmed.version)) confirmed.version++;
      const runs = await call('run.list', { project });
      expect(runs.filter(({ verdict }) => verdict !== 'passed' && verdict !== 'interrupted')).toEqual([]);
      if (life > 0) expect(runs.find(({ id }) => id === confirmed.endless.at(-1))?.verdict).toBe('interrupted');
      for (const { id: run } of runs.slice(0, 3).filter(({ hasTrace }) => hasTrace)) {
        await call('trace.view', {
          project,
          run,
          rows: [{ signal: ['ticking', 'clock'] }],
          from: '0',
          pixelTime: 1e9,
          width: 100,
        });
      }
      if (existsSync(target)) {
        expect(
          Object.fromEntries(readdirSync(target).map((name) => [name, readFileSync(join(target, name)).length])),
        ).toEqual(Object.fromEntries(Object.entries(IMPORTED).map(([name, bytes]) => [name, bytes.length])));
      }
      if (life === KILLS) break;

      const start = (top: string) => call('run.start', { project, settings: { name: top, command: 'sim', top } });
      confirmed.endless.push(await start('ticking'));
      let baseHash = hash;
      const lastVersion = confirmed.version + random.below(MOST_SAVES);
      const work = [
        untilKilled(async () => {
          const next = { project, path: 'notes.txt', text: textOf(confirmed.version + 1), baseHash };
          await call('file.keepDraft', next);
          const result = await call('file.save', { ...next, format: FORMAT });
          if (!result.saved) throw new Error('a save was declined');
          baseHash = result.hash;
          confirmed.version++;
        }),
        untilKilled(() => call('command.run', { project, job: 'short', line: 'sim counting.vhd' })),
        untilKilled(() => {
          rmSync(target, { recursive: true, force: true });
          return call('project.import', { folder: target, archive: ARCHIVE });
        }),
      ];
      await expect.poll(() => confirmed.version, { interval: 5 }).toBeGreaterThanOrEqual(lastVersion);
      await pause(random.below(LONGEST_MOMENT_MILLISECONDS));
      await host.stop('SIGKILL');
      await Promise.all(work);
    }

    await stop();
    const database = new Sqlite(join(home, 'verstak.db'));
    expect([database.pragma('integrity_check', { simple: true }), database.pragma('foreign_key_check')]).toEqual([
      'ok',
      [],
    ]);
    database.close();
    // Each write clears away what the last life left half written.
    expect(
      [folder, imports].flatMap((each) => readdirSync(each).filter((name) => name.startsWith('.'))).length,
    ).toBeLessThan(3);
  },
);
