/** What the end-to-end tests do in the RTL graph view. They see the drawing through the handle that cytoscape leaves on it. */
import { readdirSync, readFileSync } from 'node:fs';
import type { Core } from 'cytoscape';
import type { Locator } from 'playwright-core';
import { expect } from 'vitest';
import { installedPath } from '../../main/installation.ts';
import type { Driver } from './driver.ts';

type Drawn = HTMLElement & { _cyreg: { cy: Core } };

export function exampleFiles(name: string) {
  const files = readdirSync(installedPath('examples', name));
  return Object.fromEntries(files.map((file) => [file, readFileSync(installedPath('examples', name, file), 'utf8')]));
}

export class GraphDriver {
  readonly user: Driver;
  readonly panel: Locator;
  readonly bar: Locator;
  private readonly drawing: Locator;

  constructor(user: Driver) {
    this.user = user;
    this.panel = user.group('RTL graph');
    this.bar = user.group('Chosen node');
    this.drawing = user.page.getByRole('img', { name: 'Drawing of the graph' });
  }

  async open() {
    await this.user.showView('RTL graph');
    await this.settled();
  }

  async settled() {
    await this.drawing.waitFor();
    await expect.poll(() => this.panel.getAttribute('aria-busy'), { timeout: 90_000 }).toBe('false');
  }

  /** The labels of what matches a cytoscape selector, in order. */
  labels(selector: string) {
    return this.drawing.evaluate(
      (element: Drawn, wanted) =>
        element._cyreg.cy
          .$(wanted)
          .map((each) => String(each.data('label') ?? each.data('bits')))
          .sort(),
      selector,
    );
  }

  shapes(...selectors: string[]) {
    return this.drawing.evaluate(
      (element: Drawn, all) =>
        all.map((each) =>
          ['shape', 'shape-polygon-points'].map((name) => element._cyreg.cy.$(each)[0].style(name)).join(),
        ),
      selectors,
    );
  }

  async click(selector: string, clickCount = 1) {
    await this.settled();
    const position = await this.drawing.evaluate(
      (element: Drawn, wanted) => element._cyreg.cy.nodes(wanted)[0].renderedPosition(),
      selector,
    );
    await this.drawing.click({ position, clickCount });
  }

  async find(name: string) {
    await this.user.button('Find a node').click();
    await this.user.page.getByRole('dialog').getByRole('combobox').fill(name);
    await this.user.page.keyboard.press('Enter');
    await this.user.see(this.bar, name);
    await this.settled();
  }

  async goToLine(path: string, line: number) {
    await this.user.openFile(path);
    await this.user.typeAt(path, line, '');
  }

  /** The text of the line that the editor's caret is on. */
  async seeCaretOn(path: string, text: string) {
    await this.user.see(this.user.editor(path).locator('.cm-activeLine'), text);
  }
}
