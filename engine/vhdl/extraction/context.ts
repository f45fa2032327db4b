/** What names stand for, and what is known at one point of a process. */
import type { Span } from '../../core/source.ts';
import type { Box, Clock, Finding, Memory, Net, Node, Update, Write } from '../../rtl/index.ts';
import type { Expression, ObjectDeclaration, Statement, Subprogram, Subtype } from '../model/index.ts';
import type { Draft } from './draft.ts';
import { Unsupported } from './failures.ts';
import type { Step } from './selection.ts';
import type { ArrayShape, Shape, Value } from './values.ts';

/** What drives some bits of a wire. Its tree of multiplexers still has the `Z`, `L` and `H` among its leaves. */
export interface Driver {
  readonly lowest: number;
  readonly tree: Node;
  readonly span: Span;
}

/** A scalar or a vector in a signal, or in a variable of a process. */
export interface Leaf extends Net {
  readonly wire: Node;
  readonly object: ObjectDeclaration;
  readonly assignments: Span[];
  readonly valueNames: Map<bigint, string>;
  readonly drivers: Driver[];
  /** How the source names some of its bits. */
  partName(lowest: number, width: number): string;
  initial: Node;
  /** The bits that something reads, as a mask. */
  read: bigint;
}

export interface Store {
  readonly memory: Memory;
  /** Absent for a constant table. */
  readonly object?: ObjectDeclaration;
  readonly shape: ArrayShape;
}

/** A variable. Its value is in the state. */
export interface Cell {
  readonly name: string;
  /** Of a variable of a process: its value from the pass before. */
  readonly wires?: Value;
}

export type Root =
  | { readonly kind: 'constant'; readonly value: Value }
  /** The nodes of its value are wires, or slices of wires. */
  | { readonly kind: 'signal'; readonly value: Value }
  | { readonly kind: 'variable'; readonly cell: Cell }
  | { readonly kind: 'memory'; readonly store: Store };

/** What a name denotes. In a constant or a signal, the steps that are known have been taken already. */
export interface Place {
  readonly root: Root;
  readonly steps: readonly Step[];
  readonly shape: Shape;
}

/** A guard is computed anew by each process that reads it, since it may ask for an edge. */
export interface Guard {
  readonly condition: Expression;
  readonly scope: Scope;
}

/** What could not be followed fails only those that use it. */
export type Binding = Place | Guard | Unsupported;

export class Scope {
  readonly objects = new Map<ObjectDeclaration, Binding>();
  readonly shapes = new Map<Subtype, Shape>();
  readonly subprograms = new Set<Subprogram>();
  readonly parent?: Scope;

  constructor(parent?: Scope) {
    this.parent = parent;
  }

  find(object: ObjectDeclaration): Binding | undefined {
    return this.objects.get(object) ?? this.parent?.find(object);
  }

  shapeOf(subtype: Subtype): Shape | undefined {
    return this.shapes.get(subtype) ?? this.parent?.shapeOf(subtype);
  }

  /** Where a subprogram was declared; for one in a library package, the outermost scope. */
  homeOf(subprogram: Subprogram): Scope {
    return this.subprograms.has(subprogram) ? this : (this.parent?.homeOf(subprogram) ?? this);
  }
}

export interface State {
  readonly variables: Map<Cell, Value>;
  /** By wire, what has been assigned to it. Its other bits are the wire's own. */
  readonly drivers: Map<Node, Node>;
  result?: Value;
}

export function emptyState(): State {
  return { variables: new Map(), drivers: new Map() };
}

export interface Jump {
  /** 1 where it is taken, given that the statements were begun. */
  readonly when: Node;
  readonly state: State;
}

/** How some statements end. Where they go on, the context has their state. */
export interface Flow {
  readonly goesOn: boolean;
  readonly jumps: ReadonlyMap<object, Jump>;
}

/** One pass through a process: at one edge of one clock, or at no edge. */
export interface Pass {
  readonly edge?: Clock;
  /** The clock has its new level, but the event is over. */
  readonly isAfterEdge?: boolean;
  /** The edges that it asked about. */
  readonly asked: Clock[];
  /** The data of a merged write is the word as it stands even where the write is not enabled. */
  readonly writes: (Write & { readonly isMerged: boolean })[];
  /** By wire, the first place that reads it. */
  readonly reads: Map<Node, Span>;
  /** The first statement that assigns each wire of a signal, and each variable of the process. */
  readonly assigned: Map<Node | Cell, Span>;
  /** `line` where a delay is `transport` or has a `reject`, and so is what the assignment is about. */
  delay?: 'gate' | 'line';
}

/** What lasts for the whole of one extraction. */
export interface Shared {
  readonly b: Draft;
  /** The scope of the library packages. */
  readonly globals: Scope;
  readonly leaves: Map<Node, Leaf>;
  /** The arrays that were taken for memories and are used as no memory can be. The extraction then starts again. */
  readonly notMemories: Set<ObjectDeclaration>;
  /** The memories that constant tables have become, by their items and then by their block and shape. */
  readonly tables: Map<object, Map<string, Store | undefined>>;
  readonly stores: Map<Memory, Store>;
  readonly updates: Update[];
  readonly writes: Write[];
  readonly boxes: Box[];
  /** Their nodes are wires. */
  readonly findings: Finding[];
  /** Finds what a library package declares, at its first use. */
  declareGlobal(object: ObjectDeclaration): Binding;
  /** How many more statements may be followed. */
  fuel: number;
}

/** The ways back into the whole, for the files that these functions themselves import. */
export interface Recursion {
  /** `hint` gives the bounds to an aggregate or a string. */
  evaluate(this: Context, expression: Expression, hint?: Shape): Value;
  placeOf(this: Context, name: Expression): Place;
  execute(this: Context, statements: readonly Statement[]): Flow;
}

export interface Context extends Recursion {
  readonly b: Draft;
  readonly shared: Shared;
  /** Absent outside a process. */
  readonly pass?: Pass;
  /** In a function, where it was called from. */
  readonly caller?: Context;
  scope: Scope;
  state: State;
  /** 1 where this point is reached. */
  path: Node;
  depth: number;
  /** Logic from inside a standard package belongs to the call. */
  inLibrary: boolean;
  /** In a function, the shape of what it returns. */
  result?: Shape;
  /** Why the last path that was given up cannot be taken. */
  deadEnd?: Unsupported;
}

/** Makes a place in the source the origin of the next nodes. */
export function at({ b, inLibrary }: Context, span: Span): void {
  if (!inLibrary) b.origin = { scope: b.origin.scope, span };
}

export function spend({ shared }: Context, steps = 1): void {
  if ((shared.fuel -= steps) < 0) throw new Unsupported('it takes too many steps to unroll');
}

/** Gives a failure the place that it lacks. */
export function located(context: Context, error: unknown, span: Span): unknown {
  if (error instanceof Unsupported && !context.inLibrary) error.span ??= span;
  return error;
}
