import { describe, expect, it } from 'vitest';
import { ProgressNotes } from '../../main/commands/sim-ending.ts';
import { startVerstak, verstak } from '../support/built-command.ts';
import { bench, TICKING } from '../support/designs.ts';
import { scratchFolder } from '../support/scratch.ts';

const ending = (before: string, message = 'End of simulation') =>
  bench('top', '', `process begin ${before} wait for 5 ns; report "${message}" severity failure; end process;`);
const DECLARED = JSON.stringify({ version: 1, endMessage: 'end of sim' });

describe('a bench that ends with a failure on purpose', () => {
  it('fails with a hint until that is declared, in the project or on the command line', async () => {
    const folder = scratchFolder({ 'top.vhd': ending('') });
    expect(await verstak('sim .', folder)).toMatchObject({ status: 1, err: expect.stringContaining('--end-message') });
    const passed = {
      status: 0,
      out: expect.stringContaining('note: [5 ns] End'),
      err: 'Passed: top finished at 5 ns.\n',
    };
    expect(await verstak('sim . --end-message "end of"', folder)).toEqual(passed);
    expect(await verstak('sim .', scratchFolder({ 'top.vhd': ending(''), 'verstak.json': DECLARED }))).toEqual(passed);
  });

  it.each([
    ['an earlier error', ending('report "wrong sum" severity error;')],
    ['another failure', ending('', 'wrong sum')],
  ])('still fails on %s', async (_, design) => {
    expect((await verstak('sim .', scratchFolder({ 'top.vhd': design, 'verstak.json': DECLARED }))).status).toBe(1);
  });
});

describe('a bench that never stops', () => {
  function notesAt(seconds: number[], { colour = false, hasStopTime = false }) {
    let [now, printed] = [0, ''];
    const terminal = { colour, out() {}, err: (text: string) => (printed += text), flush() {} };
    const notes = new ProgressNotes(terminal, hasStopTime, () => now);
    for (const second of seconds) {
      now = 1000 * second;
      notes.reach(BigInt(second) * 10n ** 9n);
    }
    notes.erase();
    return printed;
  }

  it('gets one hint, and in a log ever rarer progress', () => {
    expect(notesAt([1, 9, 10, 15, 20, 30, 40], {})).toMatch(
      /^note: .* at 10 us .*\n.*--stop-time.*\nRunning, at 20 us.*\nRunning, at 40 us.*\n$/,
    );
    expect(notesAt([10], { hasStopTime: true })).toBe('Running, at 10 us after 10 s.\n');
  });

  it('leaves no progress line behind on a terminal', () => {
    expect(notesAt([3], { colour: true })).toBe('Running, at 3 us after 3 s\r\x1b[K');
  });

  it('ends in good order on Ctrl-C, with its waveforms whole', async () => {
    const folder = scratchFolder({
      'ticking.vhd': TICKING.replace('5 ns;', '5 ns; process begin wait for 1 ps; end process;'),
    });
    const { child, printed, ended } = startVerstak('sim . --wave out.fst', folder);
    await expect.poll(() => printed.err, { timeout: 100_000 }).toContain('no stop time');
    child.kill('SIGINT');
    const { status, err } = await ended;
    const [, time] = /Stopped: ticking was stopped at (.*)\.\n$/.exec(err) ?? [];
    expect(status).toBe(1);
    expect((await verstak('wave out.fst', folder)).err).toContain(`up to ${time}.`);
  });
});
