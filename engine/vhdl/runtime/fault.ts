/** The ways in which elaboration or a run ends early. */
import type { Message, RelatedPlace } from '../../core/diagnostic.ts';
import type { Span } from '../../core/source.ts';

/** An error in the design. Whoever catches one with no span supplies that of the process or declaration at work. */
export class Fault extends Error {
  readonly detail: Message;
  readonly span?: Span;
  readonly related: readonly RelatedPlace[];

  constructor(detail: Message, span?: Span, related: readonly RelatedPlace[] = []) {
    super(detail.text);
    this.detail = detail;
    this.span = span;
    this.related = related;
  }
}

/** The design, or a debugger, asked to stop. */
export class Halt extends Error {
  readonly reason: 'assertion' | 'finished' | 'cancelled';
  readonly status: number;

  constructor(reason: Halt['reason'], status = 0) {
    super(reason);
    this.reason = reason;
    this.status = status;
  }
}

/** Generated code names spans and types by their index in a registry, so no source text enters it. */
export class Registry<Item> {
  readonly items: Item[] = [];
  private readonly indexes = new Map<Item, number>();

  indexOf(item: Item): number {
    let index = this.indexes.get(item);
    if (index === undefined) {
      index = this.items.push(item) - 1;
      this.indexes.set(item, index);
    }
    return index;
  }
}

/** Raises a fault at the span that `site` stands for. */
export type Raise = (site: number, message: Message) => never;
