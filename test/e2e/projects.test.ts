import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bench, COUNTING, TICKING } from '../support/designs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { storedByVersion } from '../support/stored-versions.ts';
import { describeWorkbench, Driver } from './driver.ts';
import { IN_ELECTRON } from './workbench.ts';

describeWorkbench('projects and the terminal', () => {
  it('names a run in the project file, and marks, repeats and deletes its history', async () => {
    const user = await Driver.inProject({ 'counting.vhd': COUNTING });
    await user.button('Run counting').waitFor();
    await user.button('Edit run').click();
    await user.page.getByLabel('Name', { exact: true }).fill('By fives');
    await user.page.getByLabel('Generics').fill('step = 5');
    await user.page.getByLabel('Stop time').fill('soon');
    await user.button('Save').click();
    await user.see(user.page.getByRole('dialog').getByRole('alert'), 'stop time');
    await user.page.getByLabel('Stop time').fill('35 ns');
    await user.button('Save').click();
    await user.run(1);
    await user.moveCursor('35 ns');
    await user.seeValues({ 'counting.count': '15' });
    expect(JSON.parse(readFileSync(join(user.folder, 'verstak.json'), 'utf8'))).toMatchObject({
      version: 1,
      runs: [{ name: 'By fives', top: 'counting', generics: { step: '5' }, stopTime: '35 ns' }],
    });

    const history = user.page.getByRole('list', { name: 'Runs' });
    await user.typeAt('counting.vhd', 1, '-- changed\n');
    await user.page.keyboard.press('Control+s');
    await user.showView('History');
    await user.see(history, /#1\s+stale/);
    await user.button('Actions for run 1').click();
    await user.choose('Repeat');
    await user.see(user.group('Waveforms'), '#2');
    await user.showView('History');
    await user.button('Actions for run 1').click();
    await user.choose('Delete');
    await expect.poll(() => history.getByRole('listitem').allInnerTexts()).toEqual([expect.stringMatching(/#2\s+\d/)]);
  });

  it('shows a waveform layout and unsaved text as version 1 stored them', async () => {
    const user = await Driver.start(storedByVersion(1));
    await user.seeValues({ 'stored.count': 'FF', 'stored.lines': '01XZ' });
    expect(await user.rowNames()).toEqual(['Kept', 'stored.count', 'Rest', 'stored.lines']);
    await user.see(user.group('Markers'), /Start\s+20 ns/);
    await user.see(user.editor('notes.txt'), 'Не сохранено');
  });

  // Electron asks for folders and files with native dialogs, which a test cannot reach.
  it.runIf(!IN_ELECTRON)('makes a project and its files, exports and imports it, and switches back', async () => {
    const parent = scratchFolder();
    const user = await Driver.start();
    await user.button('New project…').click();
    await user.answer(join(parent, 'first'));
    await user.button('New file…').click();
    await user.answer('rtl/draft.vhd');
    await user.editor('rtl/draft.vhd').fill(COUNTING);
    await user.page.getByRole('treeitem', { name: 'draft.vhd' }).press('F2');
    await user.answer('rtl/counting.vhd');
    await user.see(user.editor('rtl/counting.vhd'), 'entity counting');
    await user.run(1);
    await user.moveCursor('30 ns');

    const [download] = await Promise.all([user.page.waitForEvent('download'), user.command('Export project')]);
    const [chooser] = await Promise.all([user.page.waitForEvent('filechooser'), user.command('Import project')]);
    await chooser.setFiles(await download.path());
    await user.answer(join(parent, 'second'));
    await user.run(2);
    await user.seeValues({ 'counting.count': '3' });
    expect(readdirSync(join(parent, 'second', 'rtl'))).toEqual(['counting.vhd']);

    await user.command('Close project');
    await user
      .button(/first$/)
      .and(user.page.getByTitle(join(parent, 'first')))
      .click();
    await user.see(user.group('Waveforms'), '#1');
  });

  it('runs commands with completion, history, colour, links, progress and Ctrl-C', async () => {
    const user = await Driver.inProject({
      'ticking.vhd': TICKING,
      'bad/wrong.vhd': bench('wrong', '', 'missing <= 1;'),
    });
    const { keyboard, mouse } = user.page;
    const screen = user.group('Terminal').locator('.xterm-rows');
    await user.showView('Terminal');
    await user.group('Terminal').click();
    await keyboard.type('che\tb\t\t\n');
    await user.see(screen, /check bad\/wrong.vhd[^]*1 error/);
    await screen.locator('.xterm-fg-1', { hasText: 'error:' }).waitFor();
    const link = (await screen.getByText('bad/wrong.vhd:9:3').boundingBox())!;
    await mouse.move(link.x + 20, link.y + 8);
    await user.group('Terminal').locator('.xterm-cursor-pointer').waitFor();
    await mouse.click(link.x + 20, link.y + 8);
    await user.page.getByText('Line 9, column 3').waitFor();

    await user.group('Terminal').click();
    await keyboard.type('clear\nsim ticking.vhd\n');
    await user.see(screen, /At [1-9].*Ctrl-C stops/);
    await keyboard.press('Control+c');
    await user.see(screen, /Stopped[^]*verstak>\s*$/);
    await keyboard.press('ArrowUp');
    await keyboard.type(' --stop-time 1us\n');
    await user.see(screen, /Passed.* 1 us/);
  });
});
