import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SPINNING, TICKING } from '../support/designs.ts';
import { describeWorkbench, Driver } from './driver.ts';

describeWorkbench('a first session', () => {
  it('runs an example, mends a syntax error, and finds everything as it was left after a restart', async () => {
    let user = await Driver.start();
    await user.button(/^Counter/).click();
    await user.see(user.status, 'Passed');
    await user.see(user.page.getByRole('log'), 'counted up past a minute');
    await user.moveCursor('380 ns');
    await user.seeValues({ 'counter_tb.tens': '3', 'counter_tb.ones': '7', 'counter_tb.expected': '37' });
    expect(await user.coloursOf('counter_tb.clock', 0.1, 0.2)).toEqual(['bit']);

    await user.openFile('counter_tb.vhd');
    await user.typeAt('counter_tb.vhd', 10, 'signal added : integer := 5\n');
    await user.showView('Problems');
    await user.see(user.group('Problems'), /counter_tb\.vhd:1[01]:\d+/);
    await user.group('Editor of counter_tb.vhd').locator('.cm-lint-marker-error').waitFor();
    await user.page.keyboard.press('F5');
    await user.see(user.status, 'not run');
    await user.seeValues({ 'counter_tb.expected': '37' });

    await user.typeAt('counter_tb.vhd', 11, ';');
    await user.button('0 errors, 0 warnings').waitFor();
    await user.run(3);
    expect(readFileSync(join(user.home, 'examples', 'counter', 'counter_tb.vhd'), 'utf8')).toContain(':= 5\n;');
    await user.page.getByRole('treeitem', { name: 'counter_tb.added' }).click();
    await user.row('counter_tb.expected').click({ button: 'right' });
    await user.choose('Hexadecimal');
    await user.button('Zoom in').click();
    await user.button('Dark theme').click();
    await user.showView('History');
    const [rows, window] = [await user.rowNames(), await user.canvas.getAttribute('aria-label')];

    user = await user.restart();
    await user.seeCursor('380 ns');
    await user.seeValues({ 'counter_tb.expected': '25', 'counter_tb.added': '5' });
    expect([await user.rowNames(), await user.canvas.getAttribute('aria-label')]).toEqual([rows, window]);
    await user.see(user.editor('counter_tb.vhd'), 'signal added');
    await user.page.getByText('Line 11, column 2').waitFor();
    await user.page.getByRole('tab', { name: 'counter.vhd' }).waitFor();
    await expect.poll(() => user.page.getByRole('list', { name: 'Runs' }).getByRole('listitem').count()).toBe(3);
    await user.button('Light theme').waitFor();
  });

  it('stays usable while a design loops for ever, and stops it', async () => {
    const user = await Driver.inProject({ 'spinning.vhd': SPINNING });
    await user.button('Run spinning').click();
    await user.see(user.page.getByRole('log'), 'spinning now');
    await user.typeAt('spinning.vhd', 1, 'nonsense ');
    await user.button(/^[1-9]\d* errors?, /).waitFor();
    await user.button('Stop').click();
    await user.see(user.status, 'Stopped');
  });

  it('shows waveforms while a run is going', async () => {
    const user = await Driver.inProject({ 'ticking.vhd': TICKING });
    await user.button('Run ticking').click();
    await user.see(user.group('Waveforms'), /#1 · [1-9]/);
    await user.moveCursor('7 ns');
    await user.seeValues({ 'ticking.clock': '1' });
    await user.see(user.status, /Running ticking: [1-9]/);
    await user.page.keyboard.press('Shift+F5');
    await user.see(user.status, 'Stopped');
  });
});
