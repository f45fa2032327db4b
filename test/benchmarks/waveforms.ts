/**
 * Measures the waveform view on a large trace, and the time from an edit to the new waveform, in Chromium.
 * After a build: `npm run bench:waveforms [-- CHANGES]`.
 */
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { launchChromium, serveWorkbench } from '../e2e/workbench.ts';

const CHANGES = Number(process.argv[2] ?? 100e6);
/** What the design below makes in a clock period: 2 + 1 + 8 + 0.5 + 8 × 0.5, and a little from its bursts. */
const CHANGES_PER_PERIOD = 15.5;
const SIZE = { width: 1920, height: 1080 };
const EDITS = 15;

const DESIGN = `
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
entity large is end entity;
architecture test of large is
  signal clock, noise : std_logic := '0';
  signal count : unsigned(31 downto 0) := (others => '0');
  signal w0, w1, w2, w3, w4, w5, w6, w7 : unsigned(31 downto 0) := x"12345678";
  signal b0, b1, b2, b3, b4, b5, b6, b7 : std_logic := '0';
  signal burst, slow : unsigned(15 downto 0) := (others => '0');
begin
  clock <= not clock after 5 ns;
  process (clock)
    variable random : unsigned(31 downto 0) := x"2545F491";
  begin
    if rising_edge(clock) then
      random := random xor shift_left(random, 13);
      random := random xor shift_right(random, 17);
      random := random xor shift_left(random, 5);
      count <= count + 1;
      w0 <= random; w1 <= w0; w2 <= w1; w3 <= w2; w4 <= w3; w5 <= w4; w6 <= w5; w7 <= w6;
      noise <= random(9); b0 <= random(0); b1 <= random(1); b2 <= random(2); b3 <= random(3);
      b4 <= random(4); b5 <= random(5); b6 <= random(6); b7 <= random(7);
      if count(11 downto 8) = 0 then burst <= random(15 downto 0); end if;
      slow <= count(27 downto 12);
    end if;
  end process;
end architecture;`;

function spread(samples: number[]): string {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (fraction: number) => sorted[Math.floor(fraction * (sorted.length - 1))].toFixed(0);
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, worst ${at(1)} ms (${samples.length} samples)`;
}

function peakMegabytes(processId: number): number {
  return Math.round(Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${processId}/status`, 'utf8'))![1]) / 1024);
}

async function pageMegabytes(browser: Browser): Promise<number> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  return Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => peakMegabytes(id)));
}

/** From each turn of the wheel until the canvas has been drawn with the pictures for the new window. */
function zoomTimes(page: Page): Promise<number[]> {
  return page.locator('canvas').evaluate(async (canvas: HTMLCanvasElement) => {
    const { left, width } = canvas.getBoundingClientRect();
    const times: number[] = [];
    for (const fraction of [0.13, 0.5, 0.87]) {
      for (const deltaY of [...Array(20).fill(-200), ...Array(20).fill(200)]) {
        await new Promise((resolve) => setTimeout(resolve, 40));
        const start = performance.now();
        canvas.dispatchEvent(new WheelEvent('wheel', { deltaY, clientX: left + fraction * width, cancelable: true }));
        await new Promise((resolve) => {
          const settle = () => canvas.ariaBusy === 'false' && resolve(observer.disconnect());
          const observer = new MutationObserver(settle);
          observer.observe(canvas, { attributes: true });
          setTimeout(settle);
        });
        // Drawing is put off until the pixels are wanted.
        await createImageBitmap(canvas, 0, 0, 1, 1);
        times.push(performance.now() - start);
      }
    }
    return times;
  });
}

async function measureLargeTrace(browser: Browser, scratch: string): Promise<void> {
  const [home, folder] = [join(scratch, 'home'), join(scratch, 'large')];
  const stopTime = `${Math.ceil(CHANGES / CHANGES_PER_PERIOD) * 10} ns`;
  mkdirSync(folder);
  writeFileSync(join(folder, 'large.vhd'), DESIGN);
  writeFileSync(
    join(folder, 'verstak.json'),
    JSON.stringify({ version: 1, runs: [{ name: 'large', top: 'large', stopTime }] }),
  );

  const recording = await serveWorkbench(browser, { home, folder, size: SIZE });
  await recording.page.getByRole('button', { name: 'Run large' }).click();
  const took = await recording.page.getByText(/^Took/).innerText({ timeout: 1_800_000 });
  const size = statSync(join(home, 'traces', '1.trace')).size / 2 ** 20;
  console.log(`Recording ${CHANGES} changes: ${took} ${size.toFixed(0)} MiB on disk.`);
  console.log(`  Peak memory: host ${peakMegabytes(recording.hostId)} MiB, page ${await pageMegabytes(browser)} MiB`);
  await recording.stop();

  const { page, hostId, stop } = await serveWorkbench(browser, { home, folder, size: SIZE });
  await page.getByRole('listbox', { name: 'Rows' }).press('Alt+m');
  await page.getByRole('option', { name: 'large.slow' }).waitFor();
  await page.getByRole('button', { name: '0 errors' }).waitFor();
  await page.waitForTimeout(2000);
  console.log(`Zooming ${await page.getByRole('option').count()} rows: ${spread(await zoomTimes(page))}`);
  console.log(`  Peak memory: host ${peakMegabytes(hostId)} MiB, page ${await pageMegabytes(browser)} MiB`);
  await stop();
}

async function measureEditing(browser: Browser, scratch: string): Promise<void> {
  const { page, stop } = await serveWorkbench(browser, { home: join(scratch, 'second-home'), size: SIZE });
  await page.getByRole('button', { name: /^Counter/ }).click();
  await page.getByText(/^Took/).waitFor();
  const times: number[] = [];
  for (let run = 2; run < 2 + EDITS; run++) {
    await page.waitForTimeout(1500);
    await page.getByRole('textbox', { name: 'counter.vhd' }).press('Enter');
    const time = page.evaluate(async (run) => {
      const start = performance.now();
      dispatchEvent(new KeyboardEvent('keydown', { code: 'F5' }));
      const view = document.querySelector('[aria-label=Waveforms][role=group]')!;
      const isDrawn = () =>
        new RegExp(`#${run}\\s+· [1-9]`).test(view.textContent) && view.querySelector('[aria-busy=false]');
      while (!isDrawn()) await new Promise(requestAnimationFrame);
      return performance.now() - start;
    }, run);
    times.push(await time);
  }
  console.log(`Edit to new waveform: ${spread(times)}`);
  await stop();
}

const scratch = mkdtempSync(join(tmpdir(), 'verstak-benchmark-'));
const browser = await launchChromium(process.env.CHROMIUM ?? '/usr/bin/chromium');
try {
  await measureEditing(browser, scratch);
  await measureLargeTrace(browser, scratch);
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true, force: true });
}
