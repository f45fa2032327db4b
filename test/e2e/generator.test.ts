import { expect, it } from 'vitest';
import { describeWorkbench, Driver } from './driver.ts';
import { exampleFiles } from './graph-driver.ts';

async function generate(user: Driver, source: string, cases: string) {
  await user.page.getByRole('combobox', { name: 'Strategy or template' }).selectOption(source);
  await user.page.getByRole('textbox', { name: 'Cases' }).fill(cases);
  await user.button('Generate').click();
}

const goals = (user: Driver) => user.page.getByRole('status', { name: 'Goals' });
/** Generation starts a solver, which takes a while on a busy machine. */
const waitForGoals = (user: Driver) => goals(user).waitFor({ timeout: 200_000 });

describeWorkbench('the generator view', () => {
  it(
    'goes from a template to its case, and on to the stimulus in the MMU inspector',
    { timeout: 300_000 },
    async () => {
      const user = await Driver.inProject(exampleFiles('mips-tests'));
      await user.command('Show generator');
      await generate(user, 'eviction.template', '3');
      await waitForGoals(user);
      await user.see(goals(user), /^3 covered/);
      await user.page.getByRole('listbox', { name: 'Cases' }).getByRole('option').nth(1).click();
      await user.see(user.group('Case'), /Case 2[^]*L1\.miss[^]*L1\.TagReplaced/);

      await user.button('Open in the MMU inspector').click();
      await user.see(user.group('Chosen access'), /stimulus[^]*Store to[^]*L1\s+miss[^]*victim/);
      const [, evicted] = /L1\s+miss[^]*?held (0x\w+)/.exec(await user.group('Chosen access').innerText())!;
      await user.button('Next access').click();
      await user.see(user.group('Chosen access'), /stimulus[^]*Load from[^]*L1\s+miss[^]*L2\s+hit/);
      const [, loaded] = /physical\s+(0x\w+)/.exec(await user.group('Translation').innerText())!;
      expect(BigInt(loaded) / 32n).toBe(BigInt(evicted) / 32n);
      await user.button('Previous access').click();
      await user.button('Previous access').click();
      await user.see(user.group('Chosen access'), /preparation/);
    },
  );

  it('marks the hazard of a case in the pipeline', { timeout: 300_000 }, async () => {
    const user = await Driver.inProject({ 'notes.txt': '' });
    await user.command('Show generator');
    await user.page.getByRole('combobox', { name: 'Processor to test' }).selectOption('rv32i');
    await generate(user, 'pipeline', '5');
    await waitForGoals(user);
    await user.button('Show the pipeline').click();
    await user
      .group('Case')
      .getByRole('gridcell', { name: /hazard/i })
      .first()
      .waitFor();
  });

  it('leads from the coverage matrix to a case, or to the reason why there is none', { timeout: 300_000 }, async () => {
    const user = await Driver.inProject({ 'notes.txt': '' });
    await user.command('Show generator');
    await generate(user, 'mmu', '30');
    await waitForGoals(user);
    await user.button('Coverage').click();
    await user.page
      .getByRole('gridcell', { name: /: covered$/ })
      .first()
      .click();
    await user.see(user.group('Chosen cell'), /Case \d+[^]*Stimulus/);
    await user.page.getByRole('checkbox', { name: 'Only rows with gaps' }).check();
    await user.page
      .getByRole('gridcell', { name: /: infeasible$/ })
      .first()
      .click();
    await user.see(user.group('Chosen cell'), /Infeasible: \S+/);
    expect(await user.group('Case').count()).toBe(0);

    await generate(user, 'combinatorial', '100000000');
    await user.see(user.page.getByRole('form', { name: 'Generation' }), /goals/);
    await user.button('Cancel').click();
    await user.see(user.page.getByRole('form', { name: 'Generation' }), /Stopped/);
  });
});
