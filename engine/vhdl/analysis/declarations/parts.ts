/** Declarative parts: what may stand in each, and which file analyses it. */
import type { Declaration } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { attempt, declare, declareBroken, report, since, type Context, type Place } from '../context.ts';
import { declarationMessages as say } from '../messages/declarations.ts';
import { analyseSubtypeDeclaration, analyseTypeDeclaration } from '../types/definitions.ts';
import { analyseConfigurationSpecification } from '../units/bindings.ts';
import { analyseLocalPackage } from '../units/packages.ts';
import { analyseUseClause } from '../units/references.ts';
import { analyseAlias } from './aliases.ts';
import {
  analyseAttributeDeclaration,
  analyseAttributeSpecification,
  analyseGroup,
  checkNothingFollows,
} from './attributes.ts';
import { analyseComponent } from './components.ts';
import { analyseDisconnection } from './disconnections.ts';
import { needsInstantiation } from './generics.ts';
import { analyseObjects } from './objects.ts';
import { analyseSubprogram, analyseSubprogramInstance } from './subprograms.ts';

const BLOCKS: readonly Place[] = ['architecture', 'block', 'generate'];
const ONLY_IN: Readonly<Record<string, readonly Place[] | undefined>> = {
  signal: [...BLOCKS, 'entity', 'package'],
  disconnection: [...BLOCKS, 'entity', 'package'],
  component: [...BLOCKS, 'package'],
  'configuration specification': BLOCKS,
  variable: ['process', 'subprogram', 'protected body'],
  'shared variable': [...BLOCKS, 'entity', 'package', 'package body'],
};
const HOLDS_ONLY: Readonly<Partial<Record<Place, readonly string[]>>> = {
  configuration: ['use', 'attribute specification', 'group'],
  'protected type': ['use', 'attribute specification', 'subprogram', 'subprogram instance'],
};

function describe(syntax: Syntax.Declaration): string {
  if (syntax.kind === 'object') return syntax.shared ? 'shared variable' : syntax.class;
  if (syntax.kind === 'subprogram' && syntax.body) return 'subprogram body';
  return syntax.kind === 'type' && syntax.definition?.kind === 'protected-body'
    ? 'protected body'
    : syntax.kind.replace('-', ' ');
}

function mayStandHere(context: Context, what: string): boolean {
  const { place } = context;
  const isPackage = place === 'package' || place === 'package body';
  if (isPackage && (context.process || context.subprogram) && what.endsWith('variable')) return what === 'variable';
  if (place === 'package' && what.endsWith(' body')) return false;
  if (place === 'package body' && what.startsWith('attribute')) return since(context, '08');
  return (ONLY_IN[what]?.includes(place) ?? true) && (HOLDS_ONLY[place]?.includes(what) ?? true);
}

function namesDeclaredBy(syntax: Syntax.Declaration): readonly Syntax.Name[] {
  if (syntax.kind === 'object') return syntax.names;
  if (syntax.kind === 'type' && syntax.definition?.kind === 'range') {
    return [syntax.name, ...(syntax.definition.units ?? []).map(({ name }) => name)];
  }
  return 'name' in syntax && syntax.kind !== 'package-body' ? [syntax.name] : [];
}

export function analyseDeclarations(context: Context, list: readonly Syntax.Declaration[]): Declaration[] {
  const declarations: Declaration[] = [];
  for (const syntax of list) {
    const what = describe(syntax);
    if (!mayStandHere(context, what)) report(context, syntax, say.notAllowedHere(what, context.place));
    const analysed = attempt(() => analyseDeclaration(context, syntax));
    if (analysed) for (const declaration of analysed) declarations.push(declaration);
    else declareBroken(context, namesDeclaredBy(syntax));
  }
  for (const syntax of list) {
    if (syntax.kind === 'attribute-specification') checkNothingFollows(context, syntax);
    if (syntax.kind === 'type' && context.scope.local(syntax.name.name)[0]?.kind === 'incomplete-type') {
      report(context, syntax.name, say.typeNeverCompleted(syntax.name.name));
    }
  }
  return declarations;
}

function analyseDeclaration(context: Context, syntax: Syntax.Declaration): readonly Declaration[] {
  switch (syntax.kind) {
    case 'object':
      return analyseObjects(context, syntax);
    case 'type':
      return analyseTypeDeclaration(context, syntax);
    case 'subtype':
      return analyseSubtypeDeclaration(context, syntax);
    case 'subprogram':
      return analyseSubprogram(context, syntax);
    case 'subprogram-instance':
      return analyseSubprogramInstance(context, syntax);
    case 'alias':
      return analyseAlias(context, syntax);
    case 'attribute-specification':
      return analyseAttributeSpecification(context, syntax);
    case 'disconnection':
      return [analyseDisconnection(context, syntax)];
    case 'package':
    case 'package-body':
    case 'package-instance':
      return analyseLocalPackage(context, syntax);
    case 'component': {
      const { name, span } = syntax.name;
      const isTemplate = needsInstantiation(syntax.generics);
      declare(
        context,
        isTemplate
          ? { kind: 'generic-component', name, span, syntax, context }
          : analyseComponent(context, syntax).component,
      );
      break;
    }
    case 'attribute-declaration':
      analyseAttributeDeclaration(context, syntax);
      break;
    case 'configuration-specification':
      analyseConfigurationSpecification(context, syntax);
      break;
    case 'use':
      analyseUseClause(context, syntax);
      break;
    case 'group-template':
      declare(context, {
        kind: 'group-template',
        name: syntax.name.name,
        span: syntax.name.span,
        entries: syntax.entries,
      });
      break;
    case 'group':
      analyseGroup(context, syntax);
      break;
  }
  return [];
}
