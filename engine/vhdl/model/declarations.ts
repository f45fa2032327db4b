/** Declarations after analysis. Only those that elaboration must act on appear in a declarative part. */
import type { Span } from '../../core/source.ts';
import type { Block, ForGenerate, IfGenerate, Process } from './concurrent.ts';
import type { Expression, Staticness } from './expressions.ts';
import type { Statement } from './statements.ts';
import type { Subtype, Type } from './types.ts';
import type { Architecture, Entity, Package } from './units.ts';

export interface Named {
  /** Lower case for a basic identifier; an extended one keeps its backslashes, `'a'` and `"+"` their quotes. */
  readonly name: string;
  readonly span: Span;
}

export interface EnumerationLiteral extends Named {
  readonly kind: 'enumeration-literal';
  readonly type: Type;
  readonly position: number;
}

export type Mode = 'in' | 'out' | 'inout' | 'buffer' | 'linkage';

export interface ObjectDeclaration extends Named {
  readonly kind: 'object';
  readonly class: 'constant' | 'signal' | 'variable' | 'file';
  /** An `attribute` is the constant that holds a user-defined attribute's value, declared at its specification. */
  readonly role: 'declared' | 'generic' | 'port' | 'parameter' | 'loop' | 'generate' | 'guard' | 'alias' | 'attribute';
  /** For an alias with no subtype indication, a subtype with no constraint. */
  readonly subtype: Subtype;
  /** On generics, ports and parameters. */
  readonly mode?: Mode;
  /** The initial or default value; for an alias, the name that it stands for. */
  readonly value?: Expression;
  readonly signalKind?: 'register' | 'bus';
  readonly shared?: boolean;
  /** How a file declaration opens its file. */
  readonly opening?: { readonly name: Expression; readonly kind?: Expression };
  /** On the full declaration of a deferred constant: the one in the package. A name may refer to either. */
  readonly completes?: ObjectDeclaration;
  /** Set when declared directly in a package or its body. */
  readonly package?: Package;
  /** How many subprograms enclose it; absent for none. A parameter is inside its subprogram. */
  readonly depth?: number;
  /** Of its name as an expression; absent means `none`. */
  readonly staticness?: Staticness;
  /** Set on a port of mode `out` whose value is read. */
  isRead?: boolean;
}

/** A type or subtype declaration: the moment when its constraints are evaluated. */
export interface SubtypeDeclaration extends Named {
  readonly kind: 'subtype';
  /** For a type declaration, its first subtype. */
  readonly subtype: Subtype;
}

export interface SubprogramBody {
  readonly span: Span;
  /** The parameters that names in the body refer to, in the same order as those of the declaration. */
  readonly parameters: readonly ObjectDeclaration[];
  readonly declarations: readonly Declaration[];
  readonly statements: readonly Statement[];
}

/** One object stands for both the declaration and the body. It appears in the declarative part that has the first. */
export interface Subprogram extends Named {
  readonly kind: 'subprogram';
  readonly parameters: readonly ObjectDeclaration[];
  /** Absent on a procedure. */
  readonly result?: Subtype;
  readonly pure: boolean;
  /**
   * Set on implicitly declared operations, which appear in no declarative part: the designator without quotes, such as
   * `+`, `and`, `?=`, `minimum`, `to_string`, `rising_edge`, `deallocate`, `file_open`, `read` or `endfile`.
   */
  readonly predefined?: string;
  /** Set when declared directly in a package or its body. */
  readonly package?: Package;
  /** Absent where the simulator supplies it (see `Package.standardName`) or where no body was given. */
  body?: SubprogramBody;
}

export interface Component extends Named {
  readonly kind: 'component';
  readonly generics: readonly ObjectDeclaration[];
  readonly ports: readonly ObjectDeclaration[];
}

/** `others` and `all` are already spelt out as names. */
export interface Disconnection {
  readonly kind: 'disconnection';
  readonly span: Span;
  readonly signals: readonly Expression[];
  readonly delay: Expression;
}

/** A `Package` here is one declared or instantiated locally. A component comes with its instances instead. */
export type Declaration = ObjectDeclaration | SubtypeDeclaration | Subprogram | Disconnection | Package;

/** A region with a place in the design hierarchy. */
export type Region = Entity | Architecture | Package | Block | ForGenerate | IfGenerate | Process;
