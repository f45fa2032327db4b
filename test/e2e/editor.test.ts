import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { COUNTING } from '../support/designs.ts';
import { describeWorkbench, Driver } from './driver.ts';

describeWorkbench('the editor', () => {
  it('saves in the file’s own encoding and line ends', async () => {
    const encode = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
    const user = await Driver.inProject({ 'a.vhd': encode('-- Счётчик\r\n') });
    await user.see(user.page.getByRole('contentinfo'), /UTF-16LE with BOM\s+CRLF/);
    await user.typeAt('a.vhd', 2, '-- да\n');
    await user.page.keyboard.press('Control+s');
    await expect.poll(() => readFileSync(join(user.folder, 'a.vhd'))).toEqual(encode('-- Счётчик\r\n-- да\r\n'));
  });

  it('keeps unsaved text through a crash, and asks before closing on it', async () => {
    const before = await Driver.inProject({ 'a.vhd': '-- saved\n' });
    await before.typeAt('a.vhd', 2, '-- unsaved');
    const user = await before.restart('SIGKILL');
    await user.see(user.editor('a.vhd'), '-- unsaved');
    await user.button('Close a.vhd (unsaved)').click();
    await user.button('Discard').click();
    await user.editor('a.vhd').waitFor({ state: 'detached' });
    await user.openFile('a.vhd');
    expect((await user.editor('a.vhd').innerText()).trim()).toBe('-- saved');
    expect(readFileSync(join(before.folder, 'a.vhd'), 'utf8')).toBe('-- saved\n');
  });

  it('follows a change on disk, but never overwrites one unasked', async () => {
    const user = await Driver.inProject({ 'a.vhd': '-- first\n' });
    const path = join(user.folder, 'a.vhd');
    await user.see(user.editor('a.vhd'), 'first');
    writeFileSync(path, '-- second\n');
    await user.see(user.editor('a.vhd'), 'second');

    await user.typeAt('a.vhd', 2, '-- mine');
    writeFileSync(path, '-- third\n');
    await user.page.keyboard.press('Control+s');
    await user.page.getByText('was not saved').waitFor();
    expect(readFileSync(path, 'utf8')).toBe('-- third\n');
    await user.button('Overwrite').click();
    await expect.poll(() => readFileSync(path, 'utf8')).toBe('-- second\n-- mine');

    rmSync(path);
    await user.button('Save it again').click();
    await expect.poll(() => readFileSync(path, 'utf8')).toBe('-- second\n-- mine');
  });

  it('shows declarations and values on hover, goes to definitions, and completes names', async () => {
    const user = await Driver.start();
    const { keyboard } = user.page;
    await user.button(/^Counter/).click();
    await user.see(user.status, 'Passed');
    await user.moveCursor('380 ns');
    await user
      .editor('counter.vhd')
      .locator('.cm-line', { hasText: 'value : out' })
      .hover({ position: { x: 55, y: 9 } });
    await user.see(
      user.page.getByRole('tooltip'),
      /value : out unsigned[^]*ones_digit.value\s+7\s+.*tens_digit.value\s+3/,
    );

    await user.openFile('counter_tb.vhd');
    await user.editor('counter_tb.vhd').press('Control+Shift+O');
    await user.page.getByRole('combobox').fill('tens_digit');
    await keyboard.press('Enter');
    await user.page.getByText('Line 24, column 3').waitFor();
    await keyboard.press('End');
    await keyboard.press('F12');
    await user.page.getByText('Line 6, column 8').waitFor();

    await user.typeAt('counter.vhd', 18, '');
    await keyboard.type('modu');
    await user.page
      .locator('.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)')
      .getByText('modu', { exact: true })
      .waitFor();
    await keyboard.press('Tab');
    await user.see(user.editor('counter.vhd').locator('.cm-activeLine'), /^\s*modulus/);
  });

  it('writes a test bench for an entity, ready to run', async () => {
    const user = await Driver.inProject({
      'rtl/gate.vhd':
        'entity gate is port (clk : in bit; q : out bit); end;\narchitecture a of gate is begin q <= not clk; end;',
    });
    await user.editor('rtl/gate.vhd').waitFor();
    await user.command('New test bench');
    await user.button('Create').click();
    await user.button('Run gate_tb').click();
    await user.see(user.status, 'Passed');
    await user.moveCursor('7 ns');
    await user.seeValues({ 'gate_tb.clk': '1', 'gate_tb.q': '0' });
  });

  it('searches the project and goes to files by name', async () => {
    const user = await Driver.inProject({ 'a.vhd': '', 'rtl/counting.vhd': COUNTING, 'notes.txt': 'plain words' });
    await user.page.keyboard.press('Control+Shift+F');
    await user.page.getByRole('textbox', { name: 'Search in the project' }).fill('COUNTED');
    await user.group('Matches').getByRole('button').click();
    await user.page.getByText('Line 15, column 13').waitFor();
    await user.page.keyboard.press('Control+p');
    await user.page.getByRole('combobox').fill('note');
    await user.page.keyboard.press('Enter');
    await user.see(user.editor('notes.txt'), 'plain words');
  });
});
