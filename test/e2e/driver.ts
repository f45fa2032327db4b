/** What the end-to-end tests do to the window, in the words of its user. */
import type { Browser, Locator, Page } from 'playwright-core';
import { afterAll, describe, expect, onTestFinished } from 'vitest';
import { describeWith, findChecker } from '../support/outside-checkers.ts';
import { scratchFolder } from '../support/scratch.ts';
import {
  electronWorkbench,
  IN_ELECTRON,
  launchChromium,
  serveWorkbench,
  type Launch,
  type Workbench,
} from './workbench.ts';

let browser: Promise<Browser> | undefined;

export function describeWorkbench(name: string, suite: () => void): void {
  afterAll(async () => (await browser)?.close());
  if (IN_ELECTRON) describe(name, suite);
  else describeWith('chromium', name, suite);
}

export class Driver {
  readonly page: Page;
  readonly home: string;
  readonly folder: string;
  private readonly workbench: Workbench;

  private constructor(workbench: Workbench, { home, folder = '' }: Launch) {
    this.workbench = workbench;
    this.page = workbench.page;
    this.home = home;
    this.folder = folder;
  }

  /** The test fails if the window has logged any error by its end. */
  static async start(launch: Launch = { home: scratchFolder() }): Promise<Driver> {
    const workbench = IN_ELECTRON
      ? await electronWorkbench(launch)
      : await serveWorkbench(await (browser ??= launchChromium(findChecker('chromium')!)), launch);
    onTestFinished(async () => {
      await workbench.stop();
      expect(workbench.faults).toEqual([]);
    });
    await workbench.page.getByRole('main').waitFor();
    return new Driver(workbench, launch);
  }

  static inProject(files: Record<string, string | Uint8Array>): Promise<Driver> {
    return Driver.start({ home: scratchFolder(), folder: scratchFolder(files) });
  }

  /** Ends the host once the window has had the moment that it takes to save, and starts another. */
  async restart(signal: 'SIGTERM' | 'SIGKILL' = 'SIGTERM'): Promise<Driver> {
    await this.page.locator('body:not([data-saving])').waitFor();
    await this.workbench.stop(signal);
    return Driver.start({ home: this.home });
  }

  get hostId(): number | undefined {
    return this.workbench.hostId;
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  group(name: string): Locator {
    return this.page.getByRole('group', { name, exact: true });
  }

  /** Waits until an element holds a text. */
  async see(where: Locator, text: string | RegExp): Promise<void> {
    await expect.poll(() => where.innerText()).toMatch(text);
  }

  async showView(title: string): Promise<void> {
    await this.page.getByRole('tab', { name: title }).click();
  }

  async choose(label: string): Promise<void> {
    await this.page.getByRole('menu').getByText(label, { exact: true }).click();
  }

  /** Fills in the one field of a dialog, and waits for the dialog to close. */
  async answer(text: string): Promise<void> {
    const dialog = this.page.getByRole('dialog');
    await dialog.getByRole('textbox').fill(text);
    await this.page.keyboard.press('Enter');
    await dialog.waitFor({ state: 'detached' });
  }

  async command(label: string): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.page.getByRole('combobox').fill(`>${label}`);
    await this.page.keyboard.press('Enter');
  }

  get status(): Locator {
    return this.page.getByRole('status', { name: 'Run status' });
  }

  /** Runs, and waits for the waveforms of the run with this number. */
  async run(number: number): Promise<void> {
    await this.group('Run controls').getByRole('button', { name: 'Run', exact: true }).click();
    await this.see(this.group('Waveforms'), new RegExp(`#${number} `));
    await this.see(this.status, /Passed|Failed/);
  }

  editor(path: string): Locator {
    return this.page.getByRole('textbox', { name: path, exact: true });
  }

  async openFile(name: string): Promise<void> {
    await this.page.getByRole('tree', { name: 'Files' }).getByRole('treeitem', { name, exact: true }).click();
  }

  async typeAt(path: string, line: number, text: string): Promise<void> {
    await this.editor(path).press('Control+Home');
    for (let at = 1; at < line; at++) await this.page.keyboard.press('ArrowDown');
    await this.page.keyboard.insertText(text);
  }

  row(name: string): Locator {
    return this.page.getByRole('listbox', { name: 'Rows' }).getByRole('option', { name, exact: true });
  }

  rowNames(): Promise<(string | null)[]> {
    const rows = this.page.getByRole('listbox', { name: 'Rows' }).getByRole('option');
    return rows.evaluateAll((elements) => elements.map((element) => element.ariaLabel));
  }

  get cursor(): Locator {
    return this.page.getByRole('textbox', { name: 'Cursor time' });
  }

  get canvas(): Locator {
    return this.group('Waveforms').locator('canvas');
  }

  async moveCursor(time: string): Promise<void> {
    await this.cursor.fill(time);
    await this.cursor.press('Enter');
  }

  async seeCursor(time: string): Promise<void> {
    await expect.poll(() => this.cursor.inputValue()).toBe(time);
  }

  async seeValues(values: Record<string, string>): Promise<void> {
    for (const [name, value] of Object.entries(values)) {
      await expect.poll(() => this.row(name).locator('output').innerText(), { message: name }).toBe(value);
    }
  }

  /** The names of the waveform colours that a row is drawn in, between two fractions of the canvas's width. */
  async coloursOf(name: string, from: number, to: number): Promise<string[]> {
    const row = (await this.row(name).boundingBox())!;
    return this.canvas.evaluate(
      (canvas: HTMLCanvasElement, { row, from, to }) => {
        const scale = canvas.width / canvas.clientWidth;
        const copy = new OffscreenCanvas((to - from) * canvas.width, row.height * scale).getContext('2d')!;
        copy.drawImage(
          canvas,
          -Math.round(from * canvas.width),
          Math.round((canvas.getBoundingClientRect().top - row.y) * scale),
        );
        const pixels = new Uint32Array(copy.getImageData(0, 0, copy.canvas.width, copy.canvas.height).data.buffer);
        return ['bit', 'bus', 'state', 'x', 'u', 'z'].filter((colour) => {
          copy.fillStyle = getComputedStyle(canvas).getPropertyValue(`--wave-${colour}`);
          const bytes = copy.fillStyle.match(/\w\w/g)!.map((digits) => parseInt(digits, 16));
          return pixels.includes(new Uint32Array(Uint8Array.of(...bytes, 255).buffer)[0]);
        });
      },
      { row, from, to },
    );
  }
}
