/** Design units as written. */
import type {
  BindingIndication,
  ComponentSpecification,
  Declaration,
  Interface,
  PackageBody,
  PackageDeclaration,
  PackageInstance,
  UseClause,
} from './declarations.ts';
import type { Expression, Name, Node } from './expressions.ts';
import type { Body } from './statements.ts';

export type ContextItem =
  | UseClause
  | (Node<'library'> & { readonly names: readonly Name[] })
  | (Node<'context-reference'> & { readonly names: readonly Expression[] });

export interface Entity extends Node<'entity'>, Interface, Body {
  readonly name: Name;
}

export interface Architecture extends Node<'architecture'>, Body {
  readonly name: Name;
  readonly entity: Expression;
}

export interface BlockConfiguration extends Node<'block-configuration'> {
  readonly name: Name;
  readonly index?: Expression;
  readonly uses: readonly UseClause[];
  readonly items: readonly (BlockConfiguration | ComponentConfiguration)[];
}

export interface ComponentConfiguration extends Node<'component-configuration'>, ComponentSpecification {
  readonly binding?: BindingIndication;
  readonly block?: BlockConfiguration;
}

export interface Configuration extends Node<'configuration'> {
  readonly name: Name;
  readonly entity: Expression;
  readonly declarations: readonly Declaration[];
  readonly block: BlockConfiguration;
}

export interface ContextDeclaration extends Node<'context'> {
  readonly name: Name;
  readonly items: readonly ContextItem[];
}

export type LibraryUnit =
  Entity | Architecture | Configuration | ContextDeclaration | PackageDeclaration | PackageBody | PackageInstance;

export interface DesignUnit {
  readonly context: readonly ContextItem[];
  readonly unit: LibraryUnit;
}
