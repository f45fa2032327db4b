import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { installedPath } from '../../main/installation.ts';
import { bench, COUNTING } from '../support/designs.ts';
import { describeWith } from '../support/outside-checkers.ts';
import { describeWorkbench, Driver } from './driver.ts';
import { IN_ELECTRON } from './workbench.ts';

const KINDS = bench(
  'kinds',
  `type phase is (idle, busy);
  type packet is record valid : boolean; size : integer; end record;
  type words is array (0 to 3) of std_logic_vector(7 downto 0);
  signal wire : std_logic;
  signal byte : std_logic_vector(7 downto 0) := x"00";
  signal state : phase;
  signal head : packet := (false, 0);
  signal memory : words := (others => x"00");`,
  `wire <= 'X' after 25 ns, 'Z' after 50 ns, '1' after 75 ns, '0' after 100 ns;
  byte <= x"41" after 10 ns, x"FE" after 33 ns, x"41" after 61 ns;
  state <= busy after 40 ns;
  head <= (true, 12) after 40 ns;
  memory(2) <= x"C3" after 40 ns;`,
);

async function showKinds() {
  const user = await Driver.inProject({ 'kinds.vhd': KINDS });
  await user.run(1);
  return user;
}

describeWorkbench('the waveform view', () => {
  it('shows enumerations, records and memories, and tells U, X and Z apart', async () => {
    const user = await showKinds();
    const quarters = [0, 1, 2, 3].map((n) => () => user.coloursOf('kinds.wire', n / 4 + 0.05, n / 4 + 0.15));
    await expect.poll(() => Promise.all(quarters.map((colours) => colours()))).toEqual([['u'], ['x'], ['z'], ['bit']]);
    await user.button('Open memory').click();
    await user.moveCursor('45');
    await user.seeValues({
      'kinds.state': 'busy',
      'kinds.head.valid': 'true',
      'kinds.head.size': '12',
      'kinds.memory(2)': 'C3',
    });

    for (const [radix, value] of [
      ['Signed', '-2'],
      ['Binary', '11111110'],
      ['Unsigned', '254'],
    ]) {
      await user.row('kinds.byte').click({ button: 'right' });
      await user.choose(radix);
      await user.seeValues({ 'kinds.byte': value });
    }
    await user.row('kinds.byte').click({ button: 'right' });
    await user.choose('Analog');
    await expect.poll(async () => (await user.row('kinds.byte').boundingBox())?.height).toBe(72);
    await expect.poll(() => user.coloursOf('kinds.byte', 0.5, 0.9)).toEqual(['bus']);
  });

  it('shows process variables, and words as the instructions of a bundled or the project’s own nML', async () => {
    const fetching = bench(
      'fetching',
      'signal word : unsigned(31 downto 0);',
      `fetch : process variable fetched : natural := 0; begin
        word <= x"24020005" after 10 ns, x"00430820" after 20 ns, x"00A00093" after 30 ns;
        wait for 20 ns; fetched := 2; wait for 20 ns; wait;
      end process;`,
    );
    const user = await Driver.inProject({ 'fetching.vhd': fetching });
    await user.run(1);
    await user.page.getByRole('textbox', { name: 'Find a signal' }).fill('fetched');
    await user.page.getByRole('treeitem', { name: 'fetching.fetch.fetched' }).click();
    await user.row('fetching.word').click({ button: 'right' });
    await user.choose('Instruction');
    await user.page.getByRole('option', { name: /^mips64/ }).click();
    await user.page.getByRole('textbox', { name: 'Find a value' }).fill('ADD');
    await user.page.keyboard.press('Enter');
    await user.seeCursor('20 ns');
    await user.seeValues({ 'fetching.fetch.fetched': '2' });
    await user.see(user.row('fetching.word'), /add \$\w+, \$\w+, \$\w+/);

    cpSync(installedPath('engine', 'isa', 'specs', 'rv32i'), join(user.folder, 'model'), { recursive: true });
    await user.row('fetching.word').click({ button: 'right' });
    await user.choose('Instruction');
    await user.moveCursor('30 ns');
    await user.see(user.row('fetching.word'), /addi \w+, \w+, (10|0xa)/);
  });

  it('moves by edge, value, click and marker, and zooms by key, wheel and drag', async () => {
    const user = await showKinds();
    const { keyboard, mouse } = user.page;
    await user.row('kinds.byte').click();
    await keyboard.press('ArrowRight');
    await user.seeCursor('10 ns');
    await keyboard.press('m');
    await user.page.getByRole('textbox', { name: 'Find a value' }).fill('41');
    await keyboard.press('Enter');
    await user.seeCursor('61 ns');
    await user.button('Marker at the cursor').click();
    await user.see(user.group('Markers'), /M1\s+10 ns\s+cursor \+51 ns\s+51 ns\s+M2\s+61 ns/);
    await user.button(/^M2/).dblclick();
    await user.answer('again');
    await user.see(user.group('Markers'), 'again');

    const box = (await user.canvas.boundingBox())!;
    const xOf = (nanoseconds: number) => box.x + (box.width * nanoseconds) / 102;
    const y = (await user.row('kinds.byte').boundingBox())!.y + 12;
    await mouse.click(xOf(33) + 4, y);
    await user.seeCursor('33 ns');

    const seeWindow = (pattern: RegExp) => expect.poll(() => user.canvas.getAttribute('aria-label')).toMatch(pattern);
    await keyboard.press('+');
    await seeWindow(/from 16.5 ns to 67.5 ns/);
    await keyboard.press('f');
    await seeWindow(/from 0 ns to 102 ns/);
    await mouse.wheel(0, -200);
    await seeWindow(/from 16.\d+ ns to 67.\d+ ns/);
    await keyboard.press('f');
    await mouse.move(xOf(20.5), y);
    await mouse.down();
    await mouse.move(xOf(40.5), y);
    await mouse.up();
    await seeWindow(/from 20.\d+ ns to 40.\d+ ns/);
  });

  it('keeps groups, dividers and order over a rerun, and finds signals by name', async () => {
    const user = await showKinds();
    await user.button('Close head').click();
    await user.row('memory').click();
    await user.page.keyboard.press('Delete');
    await user.row('kinds.state').dragTo(user.row('kinds.wire'), { targetPosition: { x: 40, y: 3 } });
    await user.row('kinds.wire').click();
    await user.row('kinds.byte').click({ modifiers: ['Shift'] });
    await user.page.keyboard.press('g');
    await user.answer('<b>Bus</b>');
    await user.row('head').click({ button: 'right' });
    await user.choose('Add divider…');
    await user.answer('Rest');
    await user.page.getByRole('textbox', { name: 'Find a signal' }).fill('mem (3)');
    await user.page.getByRole('treeitem', { name: 'kinds.memory(3)' }).click();
    const rows = ['kinds.state', '<b>Bus</b>', 'kinds.wire', 'kinds.byte', 'Rest', 'head', 'kinds.memory(3)'];
    await expect.poll(() => user.rowNames()).toEqual(rows);
    await user.see(user.row('<b>Bus</b>'), '<b>Bus</b>');
    await user.run(2);
    expect(await user.rowNames()).toEqual(rows);
  });

  it('follows a log line to its time and source, and jumps to where two runs first differ', async () => {
    const user = await Driver.inProject({ 'counting.vhd': COUNTING });
    await user.run(1);
    await user.button('105 ns').click();
    await user.seeValues({ 'counting.count': '10' });
    await user.button(/^counting.vhd ?:15$/).click();
    await user.page.getByText('Line 15, column 5').waitFor();

    await user.typeAt('counting.vhd', 13, 'if turn = 4 then count <= 99; end if;');
    await user.run(2);
    await user.showView('History');
    await user.button('Actions for run 1').click();
    await user.choose('Compare with #2');
    await user.see(user.page.getByRole('status', { name: 'Comparison' }), 'counting.count at 40 ns');
    await user.seeCursor('40 ns');
    await user.seeValues({ 'counting.count': '99', 'counting.count in run 1': '4' });
  });

  // Electron answers a download with a native dialog, which a test cannot reach.
  it.runIf(!IN_ELECTRON)('exports an image', async () => {
    const user = await showKinds();
    const [download] = await Promise.all([
      user.page.waitForEvent('download'),
      user.button('Export as an image').click(),
    ]);
    const png = readFileSync(await download.path());
    expect([download.suggestedFilename(), png.toString('latin1', 1, 4), png.readUInt32BE(20)]).toEqual([
      'kinds.png',
      'PNG',
      2 * (34 + 7 * 24),
    ]);
  });

  describeWith('ghdl-mcode', 'on GHDL’s files', () => {
    it.each(['vcd', 'fst'])('opens a %s file with the right values', async (format) => {
      const user = await Driver.inProject({ 'kinds.vhd': KINDS });
      execFileSync('ghdl-mcode', ['-c', 'kinds.vhd', '-r', 'kinds', `--${format}=kinds.${format}`], {
        cwd: user.folder,
      });
      await user.openFile(`kinds.${format}`);
      await user.see(user.status, 'Read');
      await user.see(user.group('Waveforms'), '· 100 ns');
      await user.moveCursor('55 ns');
      await user.seeValues({ 'kinds.wire': 'Z', 'kinds.byte': 'FE' });
    });
  });
});
