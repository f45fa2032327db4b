import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeWorkbench, Driver } from './driver.ts';
import { editAndRun, holdingsOf } from './soak.ts';
import { IN_ELECTRON } from './workbench.ts';

const MARKUP = "<img src=x onerror=alert(1)>'); DROP TABLE runs; --${process.exit(9)}`=SUM(A1)";

describeWorkbench('faults', () => {
  it('keeps names, strings and paths that look like code as text in every view', async () => {
    const path = `${MARKUP}.vhd`;
    const design = `entity top is generic (g : string := "-"); end;
      architecture a of top is
        type mood is (\\${MARKUP}!\\, calm);
        signal \\${MARKUP}\\ : mood;
      begin
        assert false report g & ESC & "[2J" & ESC & "]0;title" & BEL severity error;
      end;`;
    const runs = [{ name: MARKUP, top: 'top', generics: { g: MARKUP } }];
    const user = await Driver.inProject({
      [path]: design,
      'verstak.json': JSON.stringify({ version: 1, name: MARKUP, runs }),
    });
    await user.run(1);
    await user.see(user.page.getByRole('log'), MARKUP);
    await user.see(user.page.getByRole('tree', { name: 'Files' }), MARKUP);
    await user.seeValues({ [`top.\\${MARKUP}\\`]: `${MARKUP}!` });
    await user.page.keyboard.press('Control+F5');
    await user.see(user.page.getByRole('list', { name: 'Test list' }), /DROP TABLE[^]*DROP TABLE/);
    await user.see(user.status, '1 of 1 test failed');
    await user.showView('History');
    await user.see(user.page.getByRole('list', { name: 'Runs' }), MARKUP);

    await user.showView('Terminal');
    await user.group('Terminal').click();
    await user.page.keyboard.type('sim . --wave out.vcd\n');
    await user.see(user.group('Terminal').locator('.xterm-rows'), /commands run here[^]*\\x1b[^]*Failed/);
    expect(await user.page.locator('img[src=x]').count()).toBe(0);
    expect(await user.page.title()).toBe(`${MARKUP} – Verstak`);
    expect(readFileSync(join(user.folder, path), 'utf8')).toBe(design);
  });

  // `npm run bench:soak` does the same for an hour, and follows the host's memory too.
  it.runIf(!IN_ELECTRON && process.platform === 'linux')(
    'holds on to nothing as a user edits and reruns',
    { timeout: 300_000 },
    async () => {
      const [settled, last] = [4, 14];
      const user = await Driver.start();
      await user.button(/^Counter/).click();
      await user.see(user.status, 'Passed');
      for (let run = 2; run <= settled; run++) await editAndRun(user.page, run);
      const before = await holdingsOf(user.page, user.hostId!);
      for (let run = settled + 1; run <= last; run++) await editAndRun(user.page, run);
      const after = await holdingsOf(user.page, user.hostId!);
      const perRun = (key: keyof typeof after) => (after[key] - before[key]) / (last - settled);
      expect(perRun('hostThreads')).toBeLessThan(0.5);
      expect(perRun('hostFiles')).toBeLessThan(1);
      expect(perRun('pageMegabytes')).toBeLessThan(0.4);
      // Each run adds its row to the history.
      expect(perRun('pageNodes')).toBeLessThan(100);
    },
  );
});
