import { expect, it } from 'vitest';
import { bench, SPINNING, TICKING } from '../support/designs.ts';
import { describeWorkbench, Driver } from './driver.ts';

const CHAIN = bench(
  'chain',
  `signal source, middle, wire : std_logic := '0'; signal total : integer := 0;
  function doubled (n : integer) return integer is begin
    return 2 * n;
  end;`,
  `source <= '1' after 10 ns;
  middle <= source;
  wire <= middle;
  wire <= 'Z', '0' after 5 ns;
  adding : process variable turn : integer := 0; begin
    wait for 20 ns;
    turn := turn + 1;
    total <= doubled(turn);
    if turn = 9 then wait; end if;
  end process;`,
);

const REGISTER = `library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
entity adder is port (clock : in std_logic; step : in unsigned(7 downto 0); sum : buffer unsigned(7 downto 0) := x"00"); end;
architecture rtl of adder is begin sum <= sum + step when rising_edge(clock); end;`;

const seeState = (user: Driver, text: string | RegExp) => user.see(user.group('Debugger').getByRole('status'), text);

describeWorkbench('looking into a run', () => {
  it('opens an instant into delta cycles, lists the drivers of an X, and follows the cause back', async () => {
    const user = await Driver.inProject({ 'chain.vhd': CHAIN });
    await user.run(1);
    await user.moveCursor('50 ns');
    await user.row('chain.wire').click({ button: 'right' });
    await user.choose('Why this value?');
    await user.see(
      user.group('Delta cycles'),
      /At 10 ns[^]*\+0\s+source\s+0\s+→\s+1\s+\+1\s+middle[^]*\+2\s+wire\s+0\s+→\s+X/,
    );
    await user.see(user.group('Why'), /2 drivers[^]*1\s+from[^]*wire <= middle;[^]*0\s+from[^]*wire <= 'Z'/);
    await user
      .group('Why')
      .getByRole('button', { name: /^middle/ })
      .click();
    await user.see(user.group('Why'), 'middle <= source;');
    await user
      .group('Why')
      .getByRole('button', { name: /^source/ })
      .click();
    await user
      .group('Why')
      .getByRole('button', { name: /chain.vhd ?:12/ })
      .click();
    await user.page.getByText('Line 12, column').waitFor();

    await user.typeAt('chain.vhd', 1, ' ');
    await user.page.keyboard.press('Control+s');
    await user.see(user.group('Waveforms'), 'have changed');
    await user.button('Delta cycles and causes').click();
    await user.see(user.group('Delta cycles'), 'chain.vhd has changed');
  });

  it('breaks on a line and on a value, steps, and shows the call stack and variables', async () => {
    const user = await Driver.inProject({ 'chain.vhd': CHAIN });
    const { keyboard } = user.page;
    await user.button('Run chain').waitFor();
    await user.typeAt('chain.vhd', 19, '');
    await keyboard.press('F9');
    await user.button('Debug').and(user.page.getByTitle('F6')).click();
    await seeState(user, 'the start');
    await user.button('Continue').click();
    await seeState(user, /at 20 ns.*breakpoint/);
    await user.see(user.page.locator('.cm-pausedLine'), 'total <= doubled');
    await keyboard.press('F10');
    await user.see(user.page.getByRole('region', { name: 'Call stack' }), /doubled[^]*n\s+1[^]*adding[^]*turn\s+1/);
    await user.button('Remove chain.vhd:19').click();
    await user.button('Step a delta cycle').click();
    await seeState(user, /at 20 ns, delta 0/);
    await user.button('Step a time point').click();
    await user.seeValues({ 'chain.total': '2' });

    await user.row('chain.total').click({ button: 'right' });
    await user.choose('Break on a value…');
    await user.answer('10');
    await user.button('Continue').click();
    await seeState(user, /at 100 ns.*chain.total/);
    await user.row('chain.source').click({ button: 'right' });
    await user.choose('Force…');
    await user.answer('0');
    await user.page.getByRole('textbox', { name: 'Time to run for' }).fill('5 ns');
    await user.button('Run for').click();
    await seeState(user, 'at 105 ns');
    await user.seeValues({ 'chain.middle': '0' });
    await user.button('Release source').click();
    await user.button('Run for').click();
    await user.seeValues({ 'chain.middle': '1' });
    await user.button('Stop').click();
    await user.see(user.status, 'Stopped');
  });

  it('drives an entity that has no test bench with a clock and values', async () => {
    const user = await Driver.inProject({ 'adder.vhd': REGISTER });
    await user.editor('adder.vhd').waitFor();
    await user.command('Drive this entity');
    await user.button('Clock clock').click();
    await user.answer('20 ns');
    await user.page.getByRole('textbox', { name: 'Value of step' }).fill('3');
    await user.page.keyboard.press('Enter');
    await user.button('Run for').click();
    await seeState(user, 'at 100 ns');
    await user.seeValues({ 'adder.sum': '0F' });
    await user.page.getByRole('textbox', { name: 'Value of step' }).fill('100');
    await user.page.keyboard.press('Enter');
    await user.page.getByText('"100" is not a value of adder.step').waitFor();
  });

  it.each([
    ['ticking', TICKING],
    ['spinning', SPINNING],
  ])('pauses %s in mid-flight', async (name, design) => {
    const user = await Driver.inProject({ 'design.vhd': design });
    await user.button(`Run ${name}`).waitFor();
    await user.page.keyboard.press('F6');
    await user.button('Continue').click();
    await user.button('Pause').click();
    await seeState(user, 'your request');
    expect(await user.page.getByRole('region', { name: 'Processes' }).innerText()).toContain(name);
  });
});
