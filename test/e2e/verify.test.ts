import { cpSync } from 'node:fs';
import { expect, it } from 'vitest';
import { installedPath } from '../../main/installation.ts';
import { scratchFolder } from '../support/scratch.ts';
import { describeWorkbench, Driver } from './driver.ts';

const LONG = { timeout: 240_000 };

/** Waits for the three views to stand at the cycle that the panel names. */
async function seeAllAtTheFailure(user: Driver) {
  const divergence = user.page.getByRole('region', { name: 'Divergence' });
  const [, cycle, instruction] = /cycle (\d+)[^]*Instruction\s+(.*) 0x/.exec(await divergence.innerText())!;

  await user.seeCursor(`${10 * Number(cycle) + 5} ns`.replace(/^(\d+)(\d{3}) ns/, '$1.$2 us'));
  await user.see(user.group('Markers'), 'Divergence');
  await user.seeValues({ 'verstak_bench.l1_evict': '1', 'verstak_bench.l1_write_back': '0' });

  await divergence.getByRole('button', { name: 'Pipeline' }).click();
  await user.see(user.group('Pipelines').getByRole('status'), `Cycle ${cycle} of`);
  await user
    .group('Pipelines')
    .getByRole('gridcell', { name: /L1: expected .*write-back/ })
    .waitFor();

  await divergence.getByRole('button', { name: 'MMU' }).click();
  await user.see(user.group('Chosen access').locator('header'), instruction);
  expect(await user.group('Chosen access').innerText()).not.toContain('nearest');
  return instruction;
}

describeWorkbench('verifying a core', () => {
  it(
    'switches on a fault, and lands on the failing cycle in the waveforms, the pipeline and the MMU inspector',
    { timeout: 600_000 },
    async () => {
      const folder = scratchFolder();
      cpSync(installedPath('examples', 'mips-core'), folder, { recursive: true });
      let user = await Driver.start({ home: scratchFolder(), folder });
      const panel = user.group('Verify');
      await panel.getByLabel('fault').selectOption('l1_lost_dirty_line');
      await panel.getByLabel('Strategy', { exact: true }).selectOption('mmu');
      await panel.getByLabel('Cases').fill('100');
      await panel.getByRole('button', { name: 'Verify' }).click();
      await panel.getByRole('region', { name: 'Divergence' }).waitFor(LONG);
      await user.see(
        panel,
        /L1 differs[^]*Expected\s+.*write-back[^]*Actual\s+miss[^]*shrunk.s[^]*failing.s[^]*Intended/,
      );
      const instruction = await seeAllAtTheFailure(user);
      await user.see(user.editor('failures/shrunk.s').locator('.cm-activeLine'), instruction.split(' ')[0]);

      user = await user.restart();
      await user.page.getByRole('region', { name: 'Divergence' }).getByRole('button', { name: 'Waveforms' }).click();
      await seeAllAtTheFailure(user);

      await user.group('Verify').getByLabel('fault').selectOption('none');
      await user.group('Verify').getByLabel('Cases').fill('all');
      await user.group('Verify').getByRole('button', { name: 'Verify' }).click();
      await expect.poll(() => user.group('Verify').getByRole('status').innerText(), LONG).toContain('mmu: ');
      await user.button('Cancel').click();
      await user.see(user.group('Verify').getByRole('status'), 'Stopped');
    },
  );
});
