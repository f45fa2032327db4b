/** The drawing on the screen. Cytoscape and ELK are large, so this file loads when the view first opens. */
import cytoscape, { type Core, type NodeSingular } from 'cytoscape';
import { themeValue } from '../widgets/theme.svelte.ts';
import type { Drawing } from './folding.ts';
import { graphLook } from './look.ts';
import { Placer } from './placement.ts';

const MARGIN = 20;
const MOST_FITTED_ZOOM = 1.3;
const READABLE_ZOOM = 0.9;
const MOST_IMAGE_SIDE = 8000;

export interface CanvasEvents {
  click(item: string | undefined): void;
  doubleClick(item: string): void;
}

export interface Marks {
  readonly chosen?: string;
  /** Everything else is dimmed. */
  readonly lit?: ReadonlySet<string>;
  readonly faulty: ReadonlySet<string>;
}

export class GraphCanvas {
  private readonly cy: Core;
  private readonly placer = new Placer();
  private readonly sizes: ResizeObserver;
  private latest?: Drawing;
  /** Until the user pans or zooms, the drawing follows the size of the panel. */
  private isFitted = true;

  constructor(container: HTMLElement, events: CanvasEvents) {
    const cy = cytoscape({
      container,
      autoungrabify: true,
      autounselectify: true,
      boxSelectionEnabled: false,
      minZoom: 0.03,
      maxZoom: 3,
    });
    this.cy = cy;
    cy.on('tap', ({ target }) => events.click(target === cy ? undefined : target.id()));
    cy.on('dbltap', 'node', ({ target }) => events.doubleClick(target.id()));
    cy.on('dragpan scrollzoom pinchzoom', () => (this.isFitted = false));
    this.sizes = new ResizeObserver(() => {
      cy.resize();
      if (this.isFitted) this.fit();
    });
    this.sizes.observe(container);
  }

  followTheme(): void {
    this.cy.style(graphLook());
  }

  /** False where a later drawing has taken the place of this one. */
  async show(drawing: Drawing): Promise<boolean> {
    this.latest = drawing;
    const elements = await this.placer.place(drawing);
    if (this.latest !== drawing) return false;
    this.cy.elements().remove();
    this.cy.add(elements);
    this.cy.nodes().panify();
    if (this.isFitted) this.fit();
    return true;
  }

  fit(): void {
    const { cy } = this;
    this.isFitted = true;
    cy.fit(undefined, MARGIN);
    if (cy.zoom() <= MOST_FITTED_ZOOM) return;
    cy.zoom(MOST_FITTED_ZOOM);
    cy.center();
  }

  zoomBy(factor: number): void {
    const { cy } = this;
    this.isFitted = false;
    cy.zoom({ level: cy.zoom() * factor, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } });
  }

  /** Moves the view only where the item is out of sight or too small to read. */
  bringIntoView(id: string): void {
    const { cy } = this;
    const item = cy.getElementById(id);
    if (item.empty()) return;
    const { x1, y1, x2, y2 } = item.renderedBoundingBox();
    if (x1 >= 0 && y1 >= 0 && x2 <= cy.width() && y2 <= cy.height() && cy.zoom() >= READABLE_ZOOM / 1.5) return;
    this.isFitted = false;
    cy.zoom(Math.max(cy.zoom(), READABLE_ZOOM));
    cy.center(item);
  }

  /** Fits some items, or shows the first where they are too far apart to be read. */
  frame(ids: readonly string[]): void {
    const { cy } = this;
    const items = ids.reduce((all, id) => all.merge(cy.getElementById(id)), cy.collection());
    if (items.length <= 1) return this.bringIntoView(ids[0] ?? '');
    this.isFitted = false;
    cy.fit(items, 2 * MARGIN);
    const fits = cy.zoom() >= READABLE_ZOOM / 2;
    cy.zoom(fits ? Math.min(cy.zoom(), READABLE_ZOOM) : READABLE_ZOOM / 1.5);
    cy.center(fits ? items : items[0]);
    if (!fits) cy.panBy({ x: -cy.width() / 3, y: 0 });
  }

  mark({ chosen, lit, faulty }: Marks): void {
    const { cy } = this;
    cy.batch(() => {
      for (const element of cy.elements().not('.open').toArray()) {
        const ends: string[] = element.isEdge()
          ? [element.data('source'), element.data('target')]
          : [element.data('owner') ?? element.id()];
        const isLit = lit !== undefined && ends.every((id) => lit.has(id));
        element.toggleClass('lit', isLit && !element.data('owner')).toggleClass('dimmed', lit !== undefined && !isLit);
        element.toggleClass('chosen', element.id() === chosen).toggleClass('faulty', faulty.has(element.id()));
      }
    });
  }

  /** Writes a value under each item that has one. */
  showValues(values: ReadonlyMap<string, string>): void {
    const { cy } = this;
    cy.remove('.value');
    cy.add(
      [...values].flatMap(([owner, label]) => {
        const item: NodeSingular = cy.getElementById(owner);
        if (item.empty()) return [];
        const position = { x: item.position('x'), y: item.position('y') + item.height() / 2 + 8 };
        return {
          data: { id: `v${owner}`, owner, label, width: 1, height: 1 },
          position,
          classes: item.hasClass('dimmed') ? 'value dimmed' : 'value',
        };
      }),
    );
  }

  image(): Promise<Blob> {
    const { w, h } = this.cy.elements().boundingBox();
    const scale = Math.min(2, MOST_IMAGE_SIDE / Math.max(w, h));
    return this.cy.png({ output: 'blob-promise', full: true, scale, bg: themeValue('surface') });
  }

  dispose(): void {
    this.latest = undefined;
    this.sizes.disconnect();
    this.placer.dispose();
    this.cy.destroy();
  }
}
