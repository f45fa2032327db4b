/** Design units after analysis, and the design that holds them. */
import type { Diagnostic } from '../../core/diagnostic.ts';
import type { Span } from '../../core/source.ts';
import type { Block, Body, ForGenerate, IfGenerate, Instance, Interface } from './concurrent.ts';
import type { Declaration, Named } from './declarations.ts';
import type { AssociationList, Choice } from './expressions.ts';

export type Standard = '87' | '93' | '02' | '08';

interface UnitBase extends Named {
  readonly library: string;
  /** The library packages that it names or uses, to be elaborated before it. */
  readonly uses: readonly Package[];
}

export interface Entity extends UnitBase, Interface, Body {
  readonly kind: 'entity';
}

export interface Architecture extends UnitBase, Body {
  readonly kind: 'architecture';
  readonly entity: Entity;
}

/** An instance of a generic package is an ordinary package that begins with its generics as constants. */
export interface Package extends UnitBase {
  readonly kind: 'package';
  /** Set in the standard libraries: `ieee.numeric_std`. The simulator supplies their subprograms that have no body. */
  readonly standardName?: string;
  /** The name of the generic package that it is an instance of. */
  readonly instanceOf?: string;
  readonly declarations: readonly Declaration[];
  body?: { readonly uses: readonly Package[]; readonly declarations: readonly Declaration[] };
}

export interface Configuration extends UnitBase {
  readonly kind: 'configuration';
  readonly entity: Entity;
  readonly architecture: Architecture;
  readonly declarations: readonly Declaration[];
  readonly block: BlockConfiguration;
}

export type EntityAspect =
  /** With no name given, the architecture is the one analysed last. */
  | { readonly kind: 'entity-aspect'; readonly entity: Entity; readonly architecture?: string }
  | { readonly kind: 'configuration-aspect'; readonly configuration: Configuration };

/** The maps associate the entity's interface, with the component's generics and ports among the actuals. */
export interface Binding {
  readonly span: Span;
  /** Absent for `use open`. */
  readonly aspect?: EntityAspect;
  /** Default maps are spelt out, and an incremental binding is already merged with its primary one. */
  readonly genericMap: AssociationList;
  readonly portMap: AssociationList;
}

export interface ComponentConfiguration {
  readonly instances: readonly Instance[];
  /** Takes the place of the instance's own binding. */
  readonly binding?: Binding;
  readonly inner?: { readonly architecture: Architecture; readonly block: BlockConfiguration };
}

export interface BlockConfiguration {
  readonly components: readonly ComponentConfiguration[];
  readonly blocks: readonly {
    readonly statement: Block | ForGenerate | IfGenerate;
    /** Which steps of a for generate; all when absent. */
    readonly index?: Choice;
    /** Which branch of an if or case generate; the first when absent. */
    readonly branch?: number;
    readonly block: BlockConfiguration;
  }[];
}

export interface Design {
  /** Absent when revisions may be mixed. */
  readonly standard?: Standard;
  /** The user's units in all libraries, in order of analysis. */
  readonly units: readonly (Entity | Architecture | Package | Configuration)[];
  /** The text of each of the 256 values of `character`: Latin-1, except where the sources needed other letters. */
  readonly characters: readonly string[];
  /** The default binding of a component instance, or nothing when no entity of that name is to be found. */
  defaultBinding(instance: Instance): { readonly binding?: Binding; readonly diagnostics: readonly Diagnostic[] };
}
