/** Takes the pictures of the processor views, as screenshots.ts does for the rest, and with the same arguments. */
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { installedPath } from '../../main/installation.ts';
import { launchChromium, serveWorkbench } from './workbench.ts';

const [target = installedPath('docs', 'images'), size = '1366x768', theme = 'Light'] = process.argv.slice(2);
const [width, height] = size.split('x').map(Number);
const scratch = mkdtempSync(join(tmpdir(), 'verstak-'));
const browser = await launchChromium(process.env.CHROMIUM ?? '/usr/bin/chromium');

async function command({ keyboard }: Page, label: string) {
  await keyboard.press('F1');
  await keyboard.type(`${label}\n`);
}

async function shoot(page: Page, name: string) {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1500);
  await page.screenshot({ path: join(target, `${name}.png`) });
}

async function inExample(name: string, work: (page: Page) => Promise<void>) {
  const folder = join(scratch, name);
  cpSync(installedPath('examples', name), folder, { recursive: true });
  const { page, stop } = await serveWorkbench(browser, { home: `${folder}-home`, folder, size: { width, height } });
  try {
    page.setDefaultTimeout(200_000);
    await page.getByRole('tree', { name: 'Files' }).waitFor();
    await command(page, `${theme} theme`);
    await work(page);
  } finally {
    await stop();
  }
}

try {
  await inExample('mips-caches', async (page) => {
    await page.keyboard.press('F5');
    await page.getByRole('textbox', { name: 'Access', exact: true }).fill('129');
    await page.keyboard.press('Enter');
    await shoot(page, 'mmu-inspector');
    await command(page, 'Show specification');
    await page.getByRole('combobox', { name: 'Processor' }).selectOption('mips64');
    await page.getByRole('treeitem', { name: 'MMU read' }).click();
    await page.getByRole('option', { name: 'XUSEG DTLB.miss JTLB.hit Even L1.miss L2.hit' }).click();
    await command(page, 'Maximise');
    await page.locator('.node.lit').first().waitFor();
    await shoot(page, 'specification');
  });
  await inExample('mips-tests', async (page) => {
    await command(page, 'Show generator');
    await page.getByRole('combobox', { name: 'Strategy or template' }).selectOption('mmu');
    await page.getByRole('textbox', { name: 'Cases' }).fill('2000');
    await page.getByRole('button', { name: 'Generate', exact: true }).click();
    await page.getByRole('button', { name: 'Coverage', exact: true }).click();
    await command(page, 'Maximise');
    await page.getByRole('textbox', { name: 'Filter by situation or dependency' }).fill('; read L1');
    await page.waitForTimeout(2000);
    await page
      .getByRole('gridcell', { name: /^L1.*: covered$/ })
      .first()
      .click();
    await shoot(page, 'generator');
  });
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true, force: true });
}
