/** Edits and reruns every few seconds, and prints what is held as it goes. After a build: `npm run bench:soak [-- MINUTES]`. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { editAndRun, holdingsOf } from '../e2e/soak.ts';
import { launchChromium, serveWorkbench } from '../e2e/workbench.ts';

const MINUTES = Number(process.argv[2] ?? 60);
const READINGS = 12;
const PAUSE_MILLISECONDS = 5000;

const home = mkdtempSync(join(tmpdir(), 'verstak-benchmark-'));
const browser = await launchChromium(process.env.CHROMIUM ?? '/usr/bin/chromium');
const { page, hostId, faults, stop } = await serveWorkbench(browser, { home });
try {
  page.setDefaultTimeout(120_000);
  await page.getByRole('button', { name: /^Counter/ }).click();
  await page.getByText(/^Took/).waitFor();
  const start = Date.now();
  let runs = 1;
  for (let reading = 1; reading <= READINGS; reading++) {
    const minute = (reading * MINUTES) / READINGS;
    while (Date.now() - start < minute * 60_000) {
      await editAndRun(page, ++runs);
      await page.waitForTimeout(PAUSE_MILLISECONDS);
    }
    console.log(JSON.stringify({ minute, runs, ...(await holdingsOf(page, hostId)), faults: faults.length }));
  }
} finally {
  await stop();
  await browser.close();
  rmSync(home, { recursive: true, force: true });
}
