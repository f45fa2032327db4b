import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { createApplication } from '../../main/application.ts';
import { SCHEMA_VERSION } from '../../main/store/database.ts';
import { startApplication } from '../support/application.ts';
import { scratchFolder } from '../support/scratch.ts';
import { storedByVersion } from '../support/stored-versions.ts';

describe('what was stored', () => {
  it.each(Array.from({ length: SCHEMA_VERSION }, (_, index) => index + 1))(
    'by version %i opens whole',
    async (version) => {
      const { home, folder } = storedByVersion(version);
      const { call } = startApplication({ home });
      expect(await call('app.state', {})).toMatchObject({ theme: 'dark', projects: [{ name: 'Stored', folder }] });
      const { id: project, settings, problem } = await call('project.open', { folder });
      expect(problem).toBeUndefined();
      expect(settings).toMatchObject({
        libraries: { util: ['util'] },
        runs: [{ generics: { turns: 5000 } }, { command: 'wave' }],
      });
      expect(await call('file.drafts', { project })).toEqual([
        { path: 'notes.txt', text: 'Не сохранено', baseHash: null },
      ]);
      expect(await call('run.list', { project })).toMatchObject([
        { id: 1, name: 'Long', verdict: 'passed', stale: [] },
      ]);
      expect(await call('run.log', { project, run: 1, start: 0 })).toMatchObject([
        { text: 'done', time: '50000000000' },
      ]);

      const signals = [
        ['stored', 'count'],
        ['stored', 'lines'],
      ];
      expect(await call('trace.values', { project, run: 1, signals, time: '30000000000' })).toEqual([3000, '01XZ']);
      const rows = [{ signal: signals[0], analog: 'signed' as const }];
      const { pictures } = await call('trace.view', { project, run: 1, rows, from: '0', pixelTime: 1e12, width: 1 });
      expect(pictures).toMatchObject([{ lows: [0], highs: [5000] }]);
    },
  );

  it('by a newer Verstak is refused and left as it is', () => {
    const { home } = storedByVersion(1);
    const path = join(home, 'verstak.db');
    const database = new Sqlite(path);
    database.pragma(`user_version = ${SCHEMA_VERSION + 1}`);
    database.close();
    const before = readFileSync(path);
    expect(() => createApplication({ home })).toThrow('this Verstak reads up to');
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  it('in a damaged database is set aside, and the user is told', async () => {
    const home = scratchFolder({ 'verstak.db': 'no database at all, but long enough to be read as one'.repeat(100) });
    expect((await startApplication({ home }).call('app.state', {})).notice).toContain('damaged');
    expect(readdirSync(home).filter((name) => name.includes('damaged'))).toHaveLength(1);
  });

  it('in a damaged trace is refused with a message', async () => {
    const { home, folder } = storedByVersion(1);
    truncateSync(join(home, 'traces', '1.trace'), 100);
    const request = { project: 1, run: 1, path: [], start: 0, count: 1 };
    await expect(startApplication({ home, folder }).call('trace.children', request)).rejects.toThrow('trace-format');
  });
});
