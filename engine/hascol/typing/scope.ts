/** The names that a block declares. Each is worked out when first used, so declarations may follow their uses. */
import { relatedPlace } from '../../core/diagnostic.ts';
import { Fault } from '../fault.ts';
import type { Endpoint } from '../lowering/channels.ts';
import type { Storage } from '../lowering/storage.ts';
import { MESSAGES } from '../messages.ts';
import type { Declaration, Name, OfKind } from '../syntax/tree.ts';
import type { Type, Value } from './types.ts';

export type Meaning =
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'type'; readonly type: Type }
  | {
      readonly kind: 'function';
      readonly declaration: OfKind<Declaration, 'function' | 'external'>;
      readonly scope: Scope;
    }
  | { readonly kind: 'block'; readonly declaration: OfKind<Declaration, 'block'>; readonly scope: Scope }
  | { readonly kind: 'channel'; readonly endpoint: Endpoint }
  | { readonly kind: 'register'; readonly storage: Storage }
  | { readonly kind: 'process'; readonly inner: Scope };

interface Entry {
  readonly name: Name;
  /** Sub-blocks see constants, types, functions and blocks, but not the hardware around them. */
  readonly isShared: boolean;
  readonly declaration?: Declaration;
  resolve(): Meaning;
  state?: Meaning | Fault | 'resolving';
}

export class Scope {
  readonly path: readonly string[];
  private readonly parent?: Scope;
  private readonly entries = new Map<string, Entry>();

  constructor(path: readonly string[], parent?: Scope) {
    this.path = path;
    this.parent = parent;
  }

  /** A name for hardware that is distinct from those of other blocks. */
  qualified(name: string): string {
    return [...this.path, name].join('.');
  }

  declare(entry: Omit<Entry, 'state'>): void {
    const { text, span } = entry.name;
    const earlier = this.entries.get(text);
    if (earlier)
      throw new Fault(MESSAGES.duplicate(text), span, [relatedPlace('the first is here', earlier.name.span)]);
    this.entries.set(text, { ...entry });
  }

  /** Where a name is declared, hardware of outer blocks included. */
  declarationOf(text: string): { declaration?: Declaration; scope: Scope } | undefined {
    const entry = this.entries.get(text);
    return entry ? { declaration: entry.declaration, scope: this } : this.parent?.declarationOf(text);
  }

  own(text: string): Meaning | undefined {
    const entry = this.entries.get(text);
    if (!entry) return undefined;
    if (entry.state === 'resolving') throw new Fault(MESSAGES.circular(text), entry.name.span);
    if (!entry.state) {
      entry.state = 'resolving';
      try {
        entry.state = entry.resolve();
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        entry.state = error;
      }
    }
    if (entry.state instanceof Fault) throw entry.state;
    return entry.state;
  }

  find({ text, span }: Name): Meaning {
    const scope = this.declarationOf(text)?.scope;
    if (!scope) throw new Fault(MESSAGES.undeclared(text), span);
    if (scope !== this && !scope.entries.get(text)!.isShared) {
      throw new Fault(
        MESSAGES.invisible(text, 'it belongs to an enclosing block, and blocks meet only through "with"'),
        span,
      );
    }
    return scope.own(text)!;
  }
}
