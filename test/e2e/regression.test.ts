import { expect, it } from 'vitest';
import { SELECTING, SPINNING, TICKING } from '../support/designs.ts';
import { describeWorkbench, Driver } from './driver.ts';

const results = (user: Driver) => user.page.getByRole('status', { name: 'Test results' });
const testRow = (user: Driver, name: string) => user.page.getByRole('listitem', { name, exact: true });

describeWorkbench('the tests panel', () => {
  it('sweeps a bench, reruns the failure, opens it in the waveforms and shows coverage in the editor', async () => {
    const user = await Driver.inProject(SELECTING);
    await user.button('Run pick_tb').waitFor();
    await user.button('Edit run').click();
    await user.page.getByText('As a test').click();
    await user.page.getByLabel('Seeds').fill('2-3');
    await user.page.getByLabel('Sweep').fill('width = 8');
    await user.button('Save').click();

    await user.showView('Tests');
    await user.see(results(user), '2 tests');
    await user.page.getByRole('checkbox', { name: 'Coverage' }).check();
    await user.button('Run all').click();
    await user.see(results(user), /2 tests · 1 passed · 1 failed/);
    const unlucky = testRow(user, 'pick_tb [width=8, seed=3]');
    await user.see(unlucky, 'unlucky <seed> & so on');
    await user.see(user.page.getByRole('table', { name: 'Coverage' }), /pick.vhd\s+66%\s+33%/);

    await user.openFile('pick.vhd');
    const editor = user.group('Editor of pick.vhd');
    await user.see(editor.locator('.cm-missedLine'), 'result <= "11"');
    await editor.getByTitle(/1 of 3 branches taken/).waitFor();

    await user.button('Run failed').click();
    await unlucky.getByRole('img', { name: 'History: failed, failed' }).waitFor();
    await testRow(user, 'pick_tb [width=8, seed=2]')
      .getByRole('img', { name: 'History: passed', exact: true })
      .waitFor();
    await user.see(results(user), '2 tests');

    await user.typeAt('pick.vhd', 1, '\n');
    await user.page.keyboard.press('Control+s');
    await user.see(user.page.getByRole('table', { name: 'Coverage' }), /pick.vhd\s+stale/);
    await expect.poll(() => editor.locator('.cm-missedLine').count()).toBe(0);

    await user.button('Run pick_tb [width=8, seed=3] with waveforms').click();
    await user.see(user.group('Waveforms'), 'seed=3] #3');
    await user.showView('History');
    await user.button('Actions for run 3').click();
    await user.choose('Details…');
    await user.see(user.page.getByRole('dialog'), /Failed[^]*-g width=8[^]*Seed\s+3[^]*[\da-f]{10}\s+pick_tb.vhd/);
  });

  it('stops tests that hang, and hints at why a run does not end', async () => {
    const user = await Driver.inProject({ 'spinning.vhd': SPINNING, 'ticking.vhd': TICKING });
    await user.page.keyboard.press('Control+F5');
    await testRow(user, 'spinning').getByRole('img', { name: 'running' }).waitFor();
    await user.button('Stop tests').click();
    await user.see(user.status, 'Stopped');
    await user.button('Run spinning with waveforms').click();
    await user.see(user.page.getByRole('status', { name: 'Hint' }), 'looping without a wait');
  });
});
