import { expect, it } from 'vitest';
import { describeWorkbench, Driver } from './driver.ts';
import { exampleFiles } from './graph-driver.ts';

const pressRun = (user: Driver) => user.group('Run controls').getByRole('button', { name: 'Run', exact: true }).click();
const setOf = (user: Driver, name: string) => user.page.getByRole('region', { name, exact: true });

async function goToAccess(user: Driver, number: number) {
  await user.page.getByRole('textbox', { name: 'Access', exact: true }).fill(String(number));
  await user.page.keyboard.press('Enter');
}

describeWorkbench('the MMU inspector', () => {
  it('steps through the accesses of a run, and shows what an edit of the cache changes', async () => {
    const user = await Driver.inProject(exampleFiles('mips-caches'));
    await pressRun(user);
    await user.see(user.group('Translation'), /Store to\s+0x10000\s+XUSEG\s+Even\s+→ physical\s+0x400000/);
    await user.see(setOf(user, 'JTLB, set 0'), /hit[^]*tag 41\.\.13\s+0x8[^]*0x400[^]*1 of 64 ways are valid/);
    await user.see(setOf(user, 'L1, set 0'), /miss[^]*tag 35\.\.8\s+0x4000\s+index 7\.\.5[^]*filled, written/);

    await user.button('Next access').click();
    await user.see(setOf(user, 'L1, set 0'), /hit[^]*offset 4\.\.0\s+0x8/);
    await user.page.getByRole('combobox', { name: 'What to find' }).selectOption('Eviction');
    await user.button('Find the next one').click();
    await user.see(
      setOf(user, 'L1, set 0'),
      /0\s+1\s+1\s+2\s+0x4002\s+victim[^]*Way 0 held 0x400000, which is written back/,
    );
    await user.page.getByRole('combobox', { name: 'Contents shown' }).selectOption('before');
    await user.see(setOf(user, 'L1, set 0'), /0\s+1\s+1\s+1\s+0x4000\s+victim/);
    await user.button('Previous access').click();
    await user.see(setOf(user, 'L1, set 7'), /hit/);
    await goToAccess(user, 140);
    await user.see(user.group('Chosen access'), /ld \$13[^]*L1\s+miss/);
    await user.see(user.group('Hit rates'), /L1\s+37\.5%/);

    await user.group('Hit rates').getByRole('button', { name: 'L1', exact: true }).click();
    const editor = user.editor('caches.mmu');
    await editor.getByText(/^\s*ways {3}= 2$/).click();
    await user.page.keyboard.press('End');
    await user.page.keyboard.insertText(' * 2');
    await user.button('Run again').click();
    await user.see(user.group('Hit rates'), /L1\s+#1: 37\.5% →\s+87\.5%/);
    await user.see(user.group('Chosen access'), /ld \$13[^]*L1\s+hit\s+set 0 of 8 · 4 ways/);

    // The first run is still shown with the cache that it had.
    await user.showView('History');
    await user.page.getByText('#1', { exact: true }).click();
    await user.showView('MMU inspector');
    await user.see(user.group('Chosen access'), /L1\s+miss\s+set 0 of 8 · 2 ways/);
  });

  it('runs a lone program as it is, and shows the access that failed', async () => {
    const user = await Driver.inProject({ 'lone.s': 'lui $1, 0x8020\nlw $2, 0($1)\nlw $2, 64($0)\n' });
    await pressRun(user);
    await user.see(user.group('Translation'), /KSEG0/);
    await user.page.getByRole('listbox', { name: 'Accesses' }).press('ArrowDown');
    await user.see(user.group('Translation'), /0x40\s+XUSEG\s+→\s+TLBRefill/);
    await user.see(user.status, /Failed/);
  });
});

describeWorkbench('the specification browser', () => {
  it('lists groups and situations, and follows the editor, which colours and checks nML', async () => {
    const user = await Driver.inProject(exampleFiles('own-processor'));
    await user.command('Show specification');
    const tree = user.page.getByRole('tree', { name: 'Instructions' });
    await tree.getByRole('treeitem', { name: 'ARITHMETIC' }).click();
    await tree.getByRole('treeitem', { name: 'divide' }).click();
    await user.see(user.group('Image'), /00001000\s+8\s+by\s+8/);
    await user.see(user.group('Situations'), /2 situations\s+DivisionByZero\s+yes\s+by == 0\s+For example divide 0/);

    const editor = user.editor('finch.nml');
    const colourOf = (text: string) =>
      editor
        .getByText(text, { exact: true })
        .first()
        .evaluate((word) => getComputedStyle(word).color);
    expect(await colourOf('type')).not.toBe(await colourOf('card'));

    await setOf(user, 'DivisionByZero').getByRole('button', { name: 'by == 0' }).click();
    await editor.getByText('"DivisionByZero"').waitFor();
    await user.page.keyboard.press('End');
    await user.page.keyboard.insertText(' if by == One then mark("Same"); endif;');
    await user.see(user.group('Specification').getByRole('alert'), /out of date: One is not declared/);
    await user.see(editor.locator('.cm-lintRange-error'), 'One');
    for (let left = ' then mark("Same"); endif;'.length; left > 0; left--) await user.page.keyboard.press('ArrowLeft');
    for (let left = 3; left > 0; left--) await user.page.keyboard.press('Backspace');
    await user.page.keyboard.insertText('1');
    await user.see(user.group('Situations'), /3 situations[^]*Same/);
  });

  it('lights the way of an MMU situation through the graph, and copies a bundled processor', async () => {
    const user = await Driver.inProject({ 'notes.txt': '' });
    await user.command('Show specification');
    await user.page.getByRole('treeitem', { name: 'MMU read' }).click();
    const lit = () => user.page.locator('.node.lit').evaluateAll((nodes) => nodes.map((node) => node.ariaLabel).sort());
    const choose = (name: string) => user.page.getByRole('option', { name, exact: true }).click();

    await choose('KSEG0 L1.miss L2.hit');
    await expect
      .poll(lit)
      .toEqual([
        'KSEG0(va).hit',
        'done',
        'kernel == 0',
        'pa.attribute == 2 || pa.attribute == 7',
        'read',
        'read L1',
        'read L2',
      ]);
    await choose('XUSEG DTLB.miss JTLB.miss TLBRefill');
    await expect.poll(lit).toContain('TLBRefill');
    expect(await lit()).not.toContain('done');
    await user.see(
      user.page.getByRole('list', { name: /Guards/ }),
      /yes\s+XUSEG\(va\)\.hit[^]*no\s+DTLB hits\s+no\s+JTLB hits/,
    );

    await user.button('Copy into the project').click();
    await expect
      .poll(() => user.page.getByRole('combobox', { name: 'Processor' }).inputValue())
      .toBe('mips64-copy/mips64.nml');
    await user.see(user.group('Specification').getByRole('status'), /250 instructions/);
  });
});
