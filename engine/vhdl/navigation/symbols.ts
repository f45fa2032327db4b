/** What a source declares, as a tree. It is read from the syntax alone, so it holds whatever errors the design has. */
import { spanText, type SourceText, type Span } from '../../core/source.ts';
import { parseFile } from '../syntax/parser.ts';
import type * as Syntax from '../syntax/tree.ts';

export interface SourceSymbol {
  /** In lower case; empty on a statement without a label. */
  readonly name: string;
  readonly kind: string;
  readonly nameSpan: Span;
  /** The whole declaration, within which its children can be named. */
  readonly span: Span;
  readonly children: readonly SourceSymbol[];
  /** The entity of an architecture, the package of a body, or the unit of an instance. */
  readonly refersTo?: string;
  /** On a design unit: the packages that its use clauses name. */
  readonly uses?: readonly string[];
}

export interface FileSymbols {
  readonly units: readonly SourceSymbol[];
  readonly syntax: readonly Syntax.DesignUnit[];
  /** A unit with a syntax error is missing. */
  readonly damaged: boolean;
}

function symbol(kind: string, name: Syntax.Name | undefined, span: Span, children: SourceSymbol[] = []): SourceSymbol {
  return { kind, name: name?.name ?? '', nameSpan: name?.span ?? { ...span, end: span.start }, span, children };
}

function lastName({ span }: Syntax.Expression): string {
  return spanText(span).split('.').at(-1)!.trim().toLowerCase();
}

function interfaceSymbols(items: readonly Syntax.InterfaceItem[] = [], kind: string): SourceSymbol[] {
  return items.flatMap((item) =>
    ('names' in item ? item.names : [item.name]).map((name) => symbol(kind, name, item.span)),
  );
}

function headerSymbols({ generics, ports }: Syntax.Interface): SourceSymbol[] {
  return [...interfaceSymbols(generics, 'generic'), ...interfaceSymbols(ports, 'port')];
}

/** The literals and units of a type stand beside it, and the fields of a record inside it. */
function typeSymbols({ name, span, definition }: Syntax.TypeDeclaration): SourceSymbol[] {
  switch (definition?.kind) {
    case 'enumeration':
      return [symbol('type', name, span), ...definition.literals.map((literal) => symbol('literal', literal, span))];
    case 'range':
      return [symbol('type', name, span), ...(definition.units ?? []).map((unit) => symbol('unit', unit.name, span))];
    case 'record': {
      const fields = definition.fields.flatMap(({ names, subtype }) =>
        names.map((field) => symbol('field', field, { ...subtype.span, start: names[0].span.start })),
      );
      return [symbol('type', name, span, fields)];
    }
    case 'protected':
    case 'protected-body':
      return [symbol('type', name, span, definition.declarations.flatMap(declarationSymbols))];
    default:
      return [symbol('type', name, span)];
  }
}

function declarationSymbols(node: Syntax.Declaration): SourceSymbol[] {
  switch (node.kind) {
    case 'object':
      return node.names.map((name) => symbol(node.class, name, node.span));
    case 'type':
      return typeSymbols(node);
    case 'subprogram': {
      const { specification, body } = node;
      const children = [
        ...interfaceSymbols(specification.generics, 'generic'),
        ...interfaceSymbols(specification.parameters, 'parameter'),
        ...(body?.declarations.flatMap(declarationSymbols) ?? []),
        ...(body?.statements.flatMap(loopSymbols) ?? []),
      ];
      return [symbol(specification.result ? 'function' : 'procedure', node.name, node.span, children)];
    }
    case 'component':
      return [symbol('component', node.name, node.span, headerSymbols(node))];
    case 'package': {
      const children = [
        ...interfaceSymbols(node.generics, 'generic'),
        ...node.declarations.flatMap(declarationSymbols),
      ];
      return [symbol('package', node.name, node.span, children)];
    }
    case 'package-body': {
      const children = node.declarations.flatMap(declarationSymbols);
      return [{ ...symbol('package body', node.name, node.span, children), refersTo: node.name.name }];
    }
    case 'package-instance':
      return [{ ...symbol('package', node.name, node.span), refersTo: lastName(node.template) }];
    default:
      return 'name' in node ? [symbol(node.kind.replace(/-.*/, ''), node.name, node.span)] : [];
  }
}

function loopParameter({ parameter, range }: Syntax.Iteration): SourceSymbol {
  return symbol('loop parameter', parameter, { ...range.span, start: parameter.span.start });
}

function loopSymbols(node: Syntax.Statement): SourceSymbol[] {
  switch (node.kind) {
    case 'loop': {
      const children = [...(node.for ? [loopParameter(node.for)] : []), ...node.statements.flatMap(loopSymbols)];
      return [symbol('loop', node.label, node.span, children)];
    }
    case 'if':
      return [...node.branches.flatMap(({ statements }) => statements), ...node.otherwise].flatMap(loopSymbols);
    case 'case':
      return node.alternatives.flatMap(({ statements }) => statements).flatMap(loopSymbols);
    default:
      return [];
  }
}

function bodySymbols({ declarations, statements }: Syntax.Body): SourceSymbol[] {
  return [...declarations.flatMap(declarationSymbols), ...statements.flatMap(statementSymbols)];
}

function statementSymbols(node: Syntax.ConcurrentStatement): SourceSymbol[] {
  const { label, span } = node;
  switch (node.kind) {
    case 'process': {
      const children = [...node.declarations.flatMap(declarationSymbols), ...node.statements.flatMap(loopSymbols)];
      return [symbol('process', label, span, children)];
    }
    case 'block':
      return [symbol('block', label, span, [...headerSymbols(node), ...bodySymbols(node)])];
    case 'instance':
      return [{ ...symbol('instance', label, span), refersTo: 'name' in node.unit ? lastName(node.unit.name) : '' }];
    case 'for-generate':
      return [symbol('generate', label, span, [loopParameter(node), ...bodySymbols(node.body)])];
    case 'if-generate':
      return [
        symbol(
          'generate',
          label,
          span,
          node.branches.flatMap(({ body }) => bodySymbols(body)),
        ),
      ];
    case 'implied-process':
      return [];
  }
}

function unitSymbol(unit: Syntax.LibraryUnit): SourceSymbol {
  const { kind, name, span } = unit;
  if (kind === 'entity') return symbol(kind, name, span, [...headerSymbols(unit), ...bodySymbols(unit)]);
  if (kind === 'architecture')
    return { ...symbol(kind, name, span, bodySymbols(unit)), refersTo: lastName(unit.entity) };
  return kind === 'configuration' || kind === 'context' ? symbol(kind, name, span) : declarationSymbols(unit)[0];
}

function usedPackages({ context, unit }: Syntax.DesignUnit): string[] {
  return [...context, ...('declarations' in unit ? unit.declarations : [])]
    .flatMap((item) => (item.kind === 'use' ? item.names : []))
    .map(({ span }) =>
      spanText(span)
        .toLowerCase()
        .split(/\s*\.\s*/),
    )
    .map((parts) => parts[parts.length > 2 || parts[1] !== 'all' ? 1 : 0]);
}

const cache = new WeakMap<SourceText, FileSymbols>();

export function symbolsOf(source: SourceText): FileSymbols {
  let found = cache.get(source);
  if (!found) {
    const { units, damaged } = parseFile(source, undefined);
    const symbols = units.map((each) => ({ ...unitSymbol(each.unit), uses: usedPackages(each) }));
    cache.set(source, (found = { units: symbols, syntax: units, damaged: damaged.length > 0 }));
  }
  return found;
}
