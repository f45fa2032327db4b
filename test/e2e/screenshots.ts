/**
 * Takes the pictures in the manual from the built workbench: `npm run screenshots`. To look over another size or
 * theme, give them after a folder: `npm run screenshots -- /tmp/pictures 1920x1080 Dark`.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installedPath } from '../../main/installation.ts';
import { launchChromium, serveWorkbench } from './workbench.ts';

const [target = installedPath('docs', 'images'), size = '1366x768', theme = 'Light'] = process.argv.slice(2);
const [width, height] = size.split('x').map(Number);
const home = mkdtempSync(join(tmpdir(), 'verstak-'));
const browser = await launchChromium(process.env.CHROMIUM ?? '/usr/bin/chromium');
const { page, stop } = await serveWorkbench(browser, { home, size: { width, height } });
const { keyboard } = page;

const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
const row = (name: string) => page.getByRole('option', { name, exact: true });

async function openFile(name: string): Promise<void> {
  await page.getByRole('treeitem', { name, exact: true }).click();
  await page.getByRole('textbox', { name, exact: true }).waitFor();
}

async function shoot(name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1500);
  await page.screenshot({ path: join(target, `${name}.png`) });
}

async function command(label: string): Promise<void> {
  await keyboard.press('F1');
  await keyboard.type(`${label}\n`);
}

async function runExample(name: string): Promise<void> {
  await command('Close project');
  await keyboard.press('Escape');
  await page.getByRole('region', { name: 'Examples' }).getByText(name, { exact: true }).click();
  await page.getByText(/^Took/).waitFor();
}

async function moveCursor(time: string): Promise<void> {
  await page.getByRole('textbox', { name: 'Cursor time' }).fill(time);
  await keyboard.press('Enter');
}

async function goTo(declaration: string): Promise<void> {
  await keyboard.press('Control+Shift+O');
  await page.getByRole('combobox').fill(declaration);
  await keyboard.press('Enter');
}

try {
  await page.getByText('Run an example').waitFor();
  await command(`${theme} theme`);
  await shoot('start');

  await runExample('UART');
  await openFile('uart_tx.vhd');
  await goTo('shift');
  await row('uart_tb.serial').click();
  for (const time of ['49.3 us', '65.4 us']) {
    await moveCursor(time);
    await button('Marker at the cursor').click();
  }
  await moveCursor('122 us');
  await shoot('workbench');

  await button('Edit run').click();
  await page.getByText('As a test').click();
  await page.getByLabel('Sweep').fill('drift = -8, -4, 0, 2, 4, 8');
  await button('Save').click();
  await openFile('uart_rx.vhd');
  await goTo('sample');
  await keyboard.press('Alt+8');
  await page.getByRole('checkbox', { name: 'Coverage' }).check();
  await button('Run all').click();
  await page.getByRole('table', { name: 'Coverage' }).waitFor();
  await shoot('tests');

  await runExample('Shared bus');
  await moveCursor('150 ns');
  await row('shared_bus_tb.data').click();
  await keyboard.press('w');
  await page.getByRole('group', { name: 'Why' }).waitFor();
  await shoot('why');

  await runExample('Counter');
  await openFile('counter_tb.vhd');
  await goTo('run');
  for (let line = 0; line < 6; line++) await keyboard.press('ArrowDown');
  await keyboard.press('F9');
  await keyboard.press('F6');
  for (let turn = 0; turn < 15; turn++) {
    await button('Continue').click();
    await page.waitForTimeout(300);
  }
  await shoot('debugger');
  await button('Stop').click();

  await command('Close project');
  await page.setViewportSize({ width: 1920, height: 1080 });
  await page.getByRole('region', { name: 'Examples' }).getByText('MIPS64 core').click();
  const verify = page.getByRole('group', { name: 'Verify' });
  await verify.getByRole('button', { name: 'Cancel' }).click();
  await verify.getByLabel('fault').selectOption('l1_lost_dirty_line');
  await verify.getByLabel('Strategy', { exact: true }).selectOption('mmu');
  await verify.getByRole('button', { name: 'Verify' }).click();
  await page.getByRole('gridcell', { name: /expected/ }).waitFor({ timeout: 240_000 });
  await shoot('verify');
  await page.setViewportSize({ width, height });

  await command('Dark theme');
  await runExample('Design checks');
  await moveCursor('100 ns');
  await page.getByRole('tab', { name: 'RTL graph' }).click();
  await button('Checks: 3').click();
  await button('State machines').click();
  await page.getByRole('img', { name: 'frozen' }).waitFor();
  await shoot('rtl-graph');

  await runExample('Traffic light');
  await openFile('traffic_light_tb.vhd');
  await goTo('button');
  await keyboard.press('Control+f');
  await page.getByRole('textbox', { name: 'Find', exact: true }).pressSequentially("button <= '1'");
  await keyboard.press('Enter');
  await keyboard.press('Escape');
  await keyboard.insertText("button <= '1' after 500 ms");
  await keyboard.press('F5');
  await page.getByText(/Test bench #\d+\s+· /).waitFor();
  await page.waitForTimeout(3000);
  await keyboard.press('Alt+7');
  await button(/^Actions for run/)
    .last()
    .click();
  await page.getByRole('menuitem', { name: /^Compare/ }).click();
  await shoot('comparison');
} finally {
  await stop();
  await browser.close();
  rmSync(home, { recursive: true, force: true });
}
