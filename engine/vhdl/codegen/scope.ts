/** What the declarations of the analysed design stand for at one place in the hierarchy or in one subprogram call. */
import type { ObjectDeclaration, Package, Region, Subprogram, Subtype, Type } from '../model/index.ts';
import type { Code } from './code.ts';
import type { Shape } from './shape.ts';
import type { Signal } from './signal.ts';
import type { Local, Value } from './value.ts';

/** An object of a protected type is the scope in which its body was elaborated. */
export interface ProtectedObject {
  readonly kind: 'protected';
  readonly scope: Scope;
}

export type Binding =
  | Value
  | Local
  | ProtectedObject
  | { readonly kind: 'signal'; readonly signal: Signal }
  /** Resolved at each use: a port moves when it is collapsed, and an external name may lead to a later instance. */
  | { readonly kind: 'late-alias'; readonly scope: Scope };

export interface RegionNames {
  readonly path: string;
  readonly instancePath: string;
}

let scopeCount = 0;

export class Scope {
  readonly id = scopeCount++;
  readonly parent?: Scope;
  /** The function whose variables hold what is declared here; absent where all is elaborated before the run. */
  readonly owner?: Code;
  /** There is one such scope in the design, so the subprograms declared in it are compiled once for all processes. */
  isGlobal = false;
  isProtectedBody = false;
  /** Set on the scope of an entity, block or generate step. */
  level?: RegionNames;
  private readonly entries = new Map<object, unknown>();

  constructor(parent?: Scope, owner: Code | undefined = parent?.owner) {
    this.parent = parent;
    this.owner = owner;
  }

  set(key: ObjectDeclaration, binding: Binding): void;
  set(key: Subtype | Type, shape: Shape): void;
  set(key: Region, names: RegionNames): void;
  /** Records only that something was declared here. */
  set(key: Subprogram | Type | Package, declared: true): void;
  set(key: object, entry: unknown): void {
    this.entries.set(key, entry);
  }

  get(key: ObjectDeclaration): Binding | undefined;
  get(key: Subtype | Type): Shape | undefined;
  get(key: Region): RegionNames | undefined;
  get(key: object): unknown {
    return this.entries.get(key) ?? this.parent?.get(key as Region);
  }

  /** The objects that were declared here, in order. */
  objects(): [ObjectDeclaration, Binding][] {
    return [...this.entries].filter(([key]) => 'kind' in key && key.kind === 'object') as [
      ObjectDeclaration,
      Binding,
    ][];
  }

  /** The nearest scope in which something was set. */
  declaring(key: object): Scope | undefined {
    return this.entries.has(key) ? this : this.parent?.declaring(key);
  }

  nearestLevel(): RegionNames | undefined {
    return this.level ?? this.parent?.nearestLevel();
  }

  protectedBody(): Scope | undefined {
    return this.isProtectedBody ? this : this.parent?.protectedBody();
  }
}
