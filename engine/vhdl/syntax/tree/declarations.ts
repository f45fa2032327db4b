/** Declarations and specifications as written. */
import type { Span } from '../../../core/source.ts';
import type { Mode } from '../../model/index.ts';
import type { Association, Expression, Name, Node, Signature, SubtypeIndication } from './expressions.ts';
import type { Statement } from './statements.ts';

export type ObjectClass = 'constant' | 'signal' | 'variable' | 'file';

export interface InterfaceObject extends Node<'interface-object'> {
  readonly class?: ObjectClass;
  readonly names: readonly Name[];
  readonly mode?: Mode;
  readonly subtype: SubtypeIndication;
  readonly bus: boolean;
  readonly value?: Expression;
}

export interface InterfaceType extends Node<'interface-type'> {
  readonly name: Name;
}

export interface InterfaceSubprogram extends Node<'interface-subprogram'> {
  readonly name: Name;
  readonly specification: SubprogramSpecification;
  /** A name, or `<>`. */
  readonly default?: Expression;
}

export interface InterfacePackage extends Node<'interface-package'> {
  readonly name: Name;
  readonly template: Expression;
}

export type InterfaceItem = InterfaceObject | InterfaceType | InterfaceSubprogram | InterfacePackage;

export interface Interface {
  readonly generics: readonly InterfaceItem[];
  readonly ports: readonly InterfaceItem[];
}

export interface Maps {
  readonly genericMap?: readonly Association[];
  readonly portMap?: readonly Association[];
}

export interface ObjectDeclaration extends Node<'object'> {
  readonly class: ObjectClass;
  readonly shared: boolean;
  readonly names: readonly Name[];
  readonly subtype: SubtypeIndication;
  readonly signalKind?: 'register' | 'bus';
  readonly value?: Expression;
  /** `mode` is that of VHDL-87. */
  readonly opening?: { readonly name: Expression; readonly kind?: Expression; readonly mode?: 'in' | 'out' };
}

export interface FieldDeclaration {
  readonly names: readonly Name[];
  readonly subtype: SubtypeIndication;
}

export interface PhysicalUnit {
  readonly name: Name;
  /** Absent on the primary unit. */
  readonly value?: Expression;
}

export type TypeDefinition =
  | { readonly kind: 'enumeration'; readonly literals: readonly Name[] }
  | { readonly kind: 'range'; readonly range: Expression; readonly units?: readonly PhysicalUnit[] }
  | { readonly kind: 'array'; readonly indexes: readonly Expression[]; readonly element: SubtypeIndication }
  | { readonly kind: 'record'; readonly fields: readonly FieldDeclaration[] }
  | { readonly kind: 'access'; readonly designated: SubtypeIndication }
  | { readonly kind: 'file'; readonly element: Expression }
  | { readonly kind: 'protected' | 'protected-body'; readonly declarations: readonly Declaration[] };

export interface TypeDeclaration extends Node<'type'> {
  readonly name: Name;
  /** Absent on an incomplete type. */
  readonly definition?: TypeDefinition;
}

export interface SubtypeDeclaration extends Node<'subtype'> {
  readonly name: Name;
  readonly subtype: SubtypeIndication;
}

export interface SubprogramSpecification {
  readonly span: Span;
  readonly name: Name;
  readonly pure: boolean;
  readonly generics?: readonly InterfaceItem[];
  readonly genericMap?: readonly Association[];
  readonly parameters: readonly InterfaceItem[];
  readonly result?: Expression;
}

export interface SubprogramBody {
  readonly declarations: readonly Declaration[];
  readonly statements: readonly Statement[];
}

export interface SubprogramDeclaration extends Node<'subprogram'> {
  readonly name: Name;
  readonly specification: SubprogramSpecification;
  readonly body?: SubprogramBody;
}

export interface SubprogramInstance extends Node<'subprogram-instance'> {
  readonly name: Name;
  readonly isFunction: boolean;
  readonly template: Expression;
  readonly signature?: Signature;
  readonly genericMap?: readonly Association[];
}

export interface AliasDeclaration extends Node<'alias'> {
  readonly name: Name;
  readonly subtype?: SubtypeIndication;
  readonly target: Expression;
  readonly signature?: Signature;
}

export interface ComponentDeclaration extends Node<'component'>, Interface {
  readonly name: Name;
}

export interface AttributeDeclaration extends Node<'attribute-declaration'> {
  readonly name: Name;
  readonly mark: Expression;
}

/** The things that a specification applies to. */
export type Selection<Item> = readonly Item[] | 'others' | 'all';

export interface EntityDesignator {
  readonly name: Name;
  readonly signature?: Signature;
}

export interface AttributeSpecification extends Node<'attribute-specification'> {
  readonly attribute: Name;
  readonly entities: Selection<EntityDesignator>;
  readonly entityClass: string;
  readonly value: Expression;
}

export type EntityAspect =
  | (Node<'entity'> & { readonly name: Expression; readonly architecture?: Name })
  | (Node<'configuration'> & { readonly name: Expression })
  | Node<'open'>;

export interface BindingIndication extends Maps {
  readonly span: Span;
  readonly aspect?: EntityAspect;
}

export interface ComponentSpecification {
  readonly span: Span;
  readonly labels: Selection<Name>;
  readonly component: Expression;
}

export interface ConfigurationSpecification extends Node<'configuration-specification'>, ComponentSpecification {
  readonly binding: BindingIndication;
}

export interface DisconnectionSpecification extends Node<'disconnection'> {
  readonly signals: Selection<Expression>;
  readonly mark: Expression;
  readonly delay: Expression;
}

export interface UseClause extends Node<'use'> {
  readonly names: readonly Expression[];
}

export interface GroupTemplate extends Node<'group-template'> {
  readonly name: Name;
  readonly entries: readonly { readonly entityClass: string; readonly repeats: boolean }[];
}

export interface GroupDeclaration extends Node<'group'> {
  readonly name: Name;
  readonly template: Expression;
  readonly constituents: readonly Expression[];
}

export interface PackageDeclaration extends Node<'package'> {
  readonly name: Name;
  readonly generics?: readonly InterfaceItem[];
  readonly genericMap?: readonly Association[];
  readonly declarations: readonly Declaration[];
}

export interface PackageBody extends Node<'package-body'> {
  readonly name: Name;
  readonly declarations: readonly Declaration[];
}

export interface PackageInstance extends Node<'package-instance'> {
  readonly name: Name;
  readonly template: Expression;
  readonly genericMap?: readonly Association[];
}

export type Declaration =
  | ObjectDeclaration
  | TypeDeclaration
  | SubtypeDeclaration
  | SubprogramDeclaration
  | SubprogramInstance
  | AliasDeclaration
  | ComponentDeclaration
  | AttributeDeclaration
  | AttributeSpecification
  | ConfigurationSpecification
  | DisconnectionSpecification
  | UseClause
  | GroupTemplate
  | GroupDeclaration
  | PackageDeclaration
  | PackageBody
  | PackageInstance;
