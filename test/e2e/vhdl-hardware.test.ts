import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeWorkbench, Driver } from './driver.ts';
import { exampleFiles, GraphDriver } from './graph-driver.ts';

const STOPWATCH = exampleFiles('design-checks');
const lineOf = (text: string) => STOPWATCH['stopwatch.vhd'].split('\n').findIndex((line) => line.includes(text)) + 1;

describeWorkbench('VHDL as hardware', () => {
  it('goes from a source line to its node, from a node to its waveform, and to the critical path', async () => {
    const user = await Driver.inProject(STOPWATCH);
    const graph = new GraphDriver(user);
    await user.run(1);
    await user.moveCursor('100 ns');
    await graph.open();
    expect(await graph.labels('.latch')).toEqual(['display\nlatch']);
    expect(await graph.labels('.constant')).toContain('frozen');

    await graph.goToLine('stopwatch.vhd', lineOf('count + 1'));
    await user.see(graph.bar, /add, 8 bits/);
    await graph.goToLine('stopwatch.vhd', lineOf('signal count :'));
    await user.see(
      graph.bar,
      /count\s+= 8\s+register, 8 bits, rising edge of count_clock, asynchronous reset to 0 by reset/,
    );
    await graph.bar.getByRole('button', { name: 'Waveform' }).click();
    await expect.poll(() => user.row('stopwatch_tb.watch.count').getAttribute('aria-selected')).toBe('true');

    await graph.open();
    await user.button('Critical path').click();
    const timing = user.group('Timing');
    await user.see(timing, /Timing estimate[^]*clock: at least 1\.82 ns, at most 549\.5 MHz[^]*state → state/);
    await expect.poll(() => graph.labels('.register.lit')).toEqual(['state\n↑clock arst']);
    expect(await graph.labels('.operator.dimmed')).toContain('+');

    await user.button('Edit delays').click();
    await user.editor('timing.json').press('Control+A');
    expect(readFileSync(join(user.folder, 'timing.json'), 'utf8')).toContain('"add": { "fixed": 0.6, "perBit": 0.03 }');
    await user.page.keyboard.insertText('{ "delays": { "add": { "fixed": 9.3 } } }');
    await user.see(timing, /at least 10\.00 ns, at most 100 MHz/);
    await expect.poll(() => graph.labels('.operator.lit')).toEqual(['+']);
    await user.button('Only what is lit').click();
    await expect.poll(() => graph.labels('.operator, .register')).toEqual(['+', 'count\n↑count_clock arst']);
  });

  it('shows the checks on the graph and among the problems, and drops one that is silenced', async () => {
    const user = await Driver.inProject(STOPWATCH);
    const graph = new GraphDriver(user);
    await graph.open();
    await expect
      .poll(() => graph.labels('.faulty'))
      .toEqual(['and', 'and', 'count\n↑count_clock arst', 'display\nlatch']);
    await user.button('Checks: 3').click();
    await user
      .group('Checks')
      .getByRole('button', { name: /is a latch/ })
      .click();
    await expect.poll(() => graph.labels('node.lit')).toEqual(['display\nlatch']);
    await user
      .group('Checks')
      .getByRole('button', { name: new RegExp(`:${lineOf('display <=')}$`) })
      .click();
    await graph.seeCaretOn('stopwatch.vhd', 'display <=');
    await user.showView('Problems');
    await user.see(user.page.getByRole('main'), /"display" is a latch[^]*"display" is a latch/);

    await user.editor('stopwatch.vhd').press('End');
    await user.page.keyboard.insertText(' -- verstak: allow latch');
    await user.button('Checks: 2').waitFor();
    await expect.poll(() => graph.labels('.latch.faulty')).toEqual([]);
  });

  it('draws a test bench as boxes around its designs, and lights the state at the time cursor', async () => {
    const user = await Driver.inProject(exampleFiles('uart'));
    const graph = new GraphDriver(user);
    await user.run(1);
    await graph.open();
    expect(await graph.labels('.box')).toEqual(expect.arrayContaining(['check', 'send']));
    expect(await graph.labels('.open')).toContain('receiver');
    await graph.click('[label = "send"]');
    await user.see(graph.bar, 'a box, because it waits');

    await graph.panel.getByRole('combobox', { name: 'Design' }).selectOption('uart_rx');
    await expect.poll(() => graph.labels('.input')).toEqual(['clock', 'rx']);
    await user.button('State machines').click();
    const diagram = user.group('State diagram');
    await user.showView('Waveforms');
    for (const [time, state] of [
      ['0 ns', 'idle'],
      ['55 us', 'data_bits'],
    ]) {
      await user.moveCursor(time);
      await expect
        .poll(() => diagram.locator('[aria-current=true]').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel)))
        .toEqual([state]);
    }
    await diagram.getByRole('link', { name: /data_bits to stop_bit when .*index = 7/ }).press('Enter');
    await user.editor('uart_rx.vhd').waitFor();
  });
});
