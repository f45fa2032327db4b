import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { pipelineOf } from '../engine/hascol/pipeline-source.ts';
import { describeWorkbench, Driver } from './driver.ts';
import { exampleFiles, GraphDriver } from './graph-driver.ts';

describeWorkbench('HaSCoL in the workbench', () => {
  it('draws the graph, and goes between its nodes, the source and the values of a run', async () => {
    const user = await Driver.inProject(exampleFiles('hascol-filter'));
    const graph = new GraphDriver(user);
    await graph.open();
    expect(await graph.labels('.input')).toEqual(['filtered_ready', 'sample_data', 'sample_valid']);
    expect(await graph.labels('.input.control')).toEqual(['filtered_ready', 'sample_valid']);
    expect(await graph.labels('edge.bus')).toContain('12');
    expect(new Set(await graph.shapes('.register', '.operator', '.multiplexer', '.input')).size).toBe(4);

    await graph.goToLine('filter.hascol', 7);
    await user.see(graph.bar, /previous\s+register, 12 bits/);
    await graph.find('oldest');
    await user.button('Fan-in').click();
    await expect.poll(() => graph.labels('.register.lit')).toContain('previous');
    await user.button('Fan-out').click();
    await expect.poll(() => graph.labels('.register.lit')).not.toContain('previous');
    await graph.bar.getByRole('button', { name: 'Source' }).click();
    await graph.seeCaretOn('filter.hascol', 'data oldest');

    await user.run(1);
    await user.moveCursor('20 ns');
    await graph.open();
    await user.see(graph.bar, /oldest\s+= 160/);
    expect(await graph.labels('.value')).toContain('160');

    const [download] = await Promise.all([
      user.page.waitForEvent('download'),
      user.button('Save the graph as PNG').click(),
    ]);
    const image = readFileSync(await download.path());
    expect([download.suggestedFilename(), image.toString('latin1', 1, 4)]).toEqual(['filter.png', 'PNG']);
    expect(image.length).toBeGreaterThan(20_000);
  });

  it('folds blocks, colours the source, and keeps the last graph while an edit is wrong', async () => {
    const user = await Driver.inProject(exampleFiles('hascol-arbiter'));
    const graph = new GraphDriver(user);
    await graph.open();
    expect(await graph.labels('.open')).toEqual(['First', 'Second', 'Third']);
    await user.button('Fold all blocks').click();
    await graph.click('[label ^= "Second"]', 2);
    await expect.poll(() => graph.labels('.open')).toEqual(['Second']);

    await user.openFile('arbiter.hascol');
    const colourOf = (word: string) =>
      user
        .editor('arbiter.hascol')
        .getByText(word, { exact: true })
        .first()
        .evaluate((element) => getComputedStyle(element).color);
    expect(await colourOf('block')).not.toBe(await colourOf('unsigned'));
    await user.typeAt('arbiter.hascol', 6, '{ send nowhere() }');
    await user.see(graph.panel.getByRole('alert'), /out of date: "nowhere" is not declared/);
    await user.see(user.editor('arbiter.hascol').locator('.cm-lintRange-error'), 'nowhere');
    expect(await graph.labels('.open')).toEqual(['Second']);
  });

  it('stays usable with more than 5,000 nodes', async () => {
    const user = await Driver.inProject({ 'long.hascol': pipelineOf(800) });
    const graph = new GraphDriver(user);
    await graph.open();
    const sizes = (await graph.labels('.folded')).map((label) => Number(/(\d+) nodes/.exec(label)![1]));
    expect(sizes.reduce((sum, size) => sum + size)).toBeGreaterThan(5000);
    await graph.find('v417');
    expect(await graph.labels('.chosen')).toHaveLength(1);
    expect((await graph.labels('node')).length).toBeLessThan(300);
  });

  it('follows messages through the stages, marks stalls and bubbles, and shares the time cursor', async () => {
    const user = await Driver.inProject(exampleFiles('hascol-filter'));
    await user.run(1);
    await user.moveCursor('40 ns');
    await user.command('Show pipelines');
    const panel = user.group('Pipelines');
    const cells = (stage: string) => panel.getByRole('row', { name: `line 12, ${stage}` }).getByRole('gridcell');
    const texts = (stage: string) => cells(stage).evaluateAll((all) => all.map((cell) => cell.ariaLabel));
    await user.see(panel.getByRole('status'), /Cycle 4 of \d+: stalled on filtered/);
    expect((await texts('stage 3')).slice(2, 5)).toEqual(['empty', 'message 0', 'message 1, stalled on filtered']);
    expect((await texts('start'))[4]).toBe('message 4, stalled on filtered');

    await cells('stage 1').nth(1).click();
    await expect.poll(() => panel.getByRole('gridcell', { selected: true }).count()).toBe(4);
    await panel.getByRole('rowheader', { name: 'stage 2' }).click();
    await new GraphDriver(user).seeCaretOn('filter.hascol', 'sum =');
    await user.showView('Waveforms');
    await user.seeCursor('10 ns');
  });

  it('shows a gap in the input as a bubble that travels down', async () => {
    const user = await Driver.inProject({ 'line.hascol': pipelineOf(2), 'line.csv': 'a\n1\n\n2\n' });
    await user.run(1);
    await user.command('Show pipelines');
    const cells = user.group('Pipelines').getByRole('gridcell');
    const bubbles = () =>
      cells.evaluateAll((all) =>
        all.flatMap((cell) =>
          cell.ariaLabel === 'bubble'
            ? `${cell.parentElement!.ariaLabel} at ${[...cell.parentElement!.children].indexOf(cell) - 1}`
            : [],
        ),
      );
    await expect.poll(bubbles).toEqual(['line 3, start at 1', 'line 3, stage 1 at 2', 'line 3, stage 2 at 3']);
  });
});
