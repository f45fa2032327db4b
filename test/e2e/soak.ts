/** A user who edits and reruns for a long time, and what the host and the page hold meanwhile. Linux only. */
import { readdirSync, readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';

export interface Holdings {
  readonly hostMegabytes: number;
  readonly hostThreads: number;
  readonly hostFiles: number;
  /** After a collection. */
  readonly pageMegabytes: number;
  readonly pageNodes: number;
  readonly pageListeners: number;
}

/** One turn in the Counter example: a mistake, its mending, a file opened and closed, and a run. */
export async function editAndRun(page: Page, run: number): Promise<void> {
  const { keyboard } = page;
  await page.getByRole('treeitem', { name: 'counter.vhd', exact: true }).click();
  await page.getByRole('textbox', { name: 'counter.vhd', exact: true }).press('Control+Home');
  await keyboard.insertText('?');
  await page.getByRole('button', { name: /^[1-9]\d* errors?, / }).waitFor();
  await keyboard.press('Backspace');
  await keyboard.press('End');
  await keyboard.insertText(' ');
  await keyboard.press('F5');
  await page
    .getByRole('group', { name: 'Waveforms' })
    .getByText(new RegExp(`#${run}\\s+· [1-9]`))
    .waitFor();
  await page.getByText(/^Took/).waitFor();
  await page.getByRole('button', { name: /^0 errors/ }).waitFor();
  await page.getByRole('treeitem', { name: 'counter_tb.vhd' }).click();
  await page.getByRole('textbox', { name: 'counter_tb.vhd' }).press('Alt+w');
}

export async function holdingsOf(page: Page, hostId: number): Promise<Holdings> {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  const { nodes, jsEventListeners } = await session.send('Memory.getDOMCounters');
  await session.detach();
  const status = readFileSync(`/proc/${hostId}/status`, 'utf8');
  return {
    hostMegabytes: Math.round(Number(/VmRSS:\s+(\d+)/.exec(status)![1]) / 1024),
    hostThreads: Number(/Threads:\s+(\d+)/.exec(status)![1]),
    hostFiles: readdirSync(`/proc/${hostId}/fd`).length,
    pageMegabytes: Math.round(usedSize / 2 ** 20),
    pageNodes: nodes,
    pageListeners: jsEventListeners,
  };
}
