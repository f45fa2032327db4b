/** Aliases and signatures (clauses 4.5.3 and 6.6). */
import type { Expression, ObjectDeclaration, Subtype } from '../../model/index.ts';
import { MAX_NESTING } from '../../syntax/cursor.ts';
import type * as Syntax from '../../syntax/tree.ts';
import {
  declare,
  declareImplicit,
  declaring,
  depthOf,
  fail,
  isStrict,
  report,
  since,
  warn,
  type Context,
} from '../context.ts';
import { constantValue, scalarBounds } from '../expressions/evaluation.ts';
import { checkValueFits } from '../expressions/fitting.ts';
import { describeMeaning, type Meaning } from '../expressions/meanings.ts';
import { classOf, objectOf } from '../expressions/objects.ts';
import { buildAlone, buildAs } from '../expressions/resolution.ts';
import { nameStaticness, rootOf, subtypeStaticness, weaker } from '../expressions/staticness.ts';
import { declarationMessages as say } from '../messages/declarations.ts';
import { placesOf } from '../suggestions.ts';
import { denoted, isOverload, profileOf, profileOfTypes, type Declared } from '../symbols.ts';
import { isScalar } from '../types/classes.ts';
import { resolveSubtype, resolveTypeMark } from '../types/indications.ts';
import { companionsOf } from '../types/operations.ts';
import { baseSubtype, subtypeOfValue } from '../types/subtypes.ts';
import { checkOperator } from './specifications.ts';

export function matchSignature(context: Context, symbols: readonly Declared[], signature: Syntax.Signature): Declared {
  const overloads = symbols.map(denoted).filter(isOverload);
  if (overloads.length === 0) fail(context, signature, say.signatureNotAllowed(symbols[0].name));
  const parameters = signature.parameters.map((mark) => resolveTypeMark(context, mark).type);
  const profile = profileOfTypes(parameters, signature.result && resolveTypeMark(context, signature.result).type);
  const match = symbols.find((symbol) => profileOf(symbol) === profile);
  return match ?? fail(context, signature, say.signatureMatchesNothing(symbols[0].name), placesOf(overloads));
}

export function analyseAlias(context: Context, syntax: Syntax.AliasDeclaration): ObjectDeclaration[] {
  const inside = syntax.signature ? context : declaring(context, [syntax.name]);
  const meaning = inside.meaningOf(syntax.target);
  if (meaning.kind === 'symbols' && meaning.symbols[0].kind !== 'object') {
    declareOtherAlias(context, syntax, meaning.symbols, meaning.receiver);
    return [];
  }
  if (meaning.kind === 'subtype' && !syntax.subtype) {
    declare(context, { kind: 'subtype', name: syntax.name.name, span: syntax.name.span, subtype: meaning.subtype });
    return [];
  }
  const alias = objectAlias(inside, syntax, meaning);
  declare(context, alias);
  constantValue(alias);
  return [alias];
}

/** Counts the suffixes and aliases between a name and its object, which later phases follow by recursion. */
function suffixCount(name: Expression): number {
  if (name.kind === 'object')
    return name.object.role === 'alias' && name.object.value ? 1 + suffixCount(name.object.value) : 0;
  return name.kind === 'index' || name.kind === 'slice' || name.kind === 'field' ? 1 + suffixCount(name.prefix) : 0;
}

function objectAlias(context: Context, syntax: Syntax.AliasDeclaration, meaning: Meaning): ObjectDeclaration {
  const { name, span } = syntax.name;
  if (syntax.signature) fail(context, syntax.signature, say.signatureNotAllowed(name));
  if (/^["']/.test(name)) fail(context, syntax.name, say.aliasDesignator(name));
  const written = syntax.subtype && resolveSubtype(context, syntax.subtype);
  const operand = context.asOperand(meaning, syntax.target);
  const value = written ? buildAs(context, operand, written.type) : buildAlone(context, operand);
  const objectClass =
    classOf(value) ?? fail(context, syntax.target, say.aliasOfValue(describeMeaning(meaning, syntax.target)));
  if (
    isStrict(context) &&
    !context.subprogram &&
    nameStaticness(value) === 'none' &&
    rootOf(value).kind !== 'dereference'
  ) {
    report(context, value, say.aliasNotStatic());
  }
  if (suffixCount(value) > MAX_NESTING) fail(context, syntax.name, say.aliasTooDeep(MAX_NESTING));
  if (written && syntax.subtype) checkAliasSubtype(context, syntax.subtype, written, value);
  const subtype = written ?? baseSubtype(value.type);
  const { mode, signalKind } = objectOf(value) ?? {};
  const staticness = weaker(value.staticness, subtypeStaticness(subtype));
  const depth = depthOf(context) || undefined;
  return {
    kind: 'object',
    name,
    span,
    class: objectClass,
    role: 'alias',
    subtype,
    value,
    mode,
    signalKind,
    package: context.package,
    depth,
    staticness,
  };
}

function checkAliasSubtype(
  context: Context,
  syntax: Syntax.SubtypeIndication,
  subtype: Subtype,
  value: Expression,
): void {
  const { type } = subtype;
  if (type.kind === 'array' && type.indexes.length > 1 && !since(context, '02'))
    report(context, syntax, say.aliasOfMatrix());
  if (!isScalar(type)) return checkValueFits(context, value, subtype);
  const [own, target] = [subtype, subtypeOfValue(value)].map(scalarBounds);
  if (own && target && isStrict(context) && (own.left !== target.left || own.right !== target.right)) {
    warn(context, syntax, say.aliasBoundsDiffer());
  }
}

function declareOtherAlias(
  context: Context,
  syntax: Syntax.AliasDeclaration,
  symbols: readonly Declared[],
  receiver: Expression | undefined,
): void {
  const { name, span } = syntax.name;
  const target = denoted(syntax.signature ? matchSignature(context, symbols, syntax.signature) : symbols[0]);
  if (syntax.subtype)
    fail(context, syntax.subtype, say.aliasOfValue(describeMeaning({ kind: 'symbols', symbols }, syntax.target)));
  if (isOverload(target) && !syntax.signature) fail(context, syntax.target, say.aliasNeedsSignature(target.name));
  if (target.kind === 'label') fail(context, syntax.target, say.aliasOfLabel());
  if (name.startsWith("'") && target.kind !== 'enumeration-literal')
    fail(context, syntax.name, say.aliasDesignator(name));
  const isFunction = target.kind === 'subprogram' && target.result !== undefined;
  checkOperator(context, syntax.name, isFunction, target.kind === 'subprogram' ? target.parameters.length : 0);
  const isMethod = receiver && target.kind === 'subprogram';
  declare(context, {
    kind: 'alias',
    name,
    span,
    target: isMethod ? { ...target, standsFor: target, receiver } : target,
  });
  if (target.kind !== 'subtype' || !target.isType) return;
  for (const companion of companionsOf(context, target.subtype.type, span)) {
    declareImplicit(context, { kind: 'alias', name: companion.name, span, target: companion, implicit: true });
  }
}
