/** Which expressions, subtypes and names are static (clauses 8.1 and 9.4). */
import type { BoundsPrefix, Expression, Range, Staticness, Subtype } from '../../model/index.ts';
import { since, type Context } from '../context.ts';
import { isScalar } from '../types/classes.ts';
import { boundsSource, indexRanges, scalarRange, subtypeOfValue } from '../types/subtypes.ts';

export function weaker(first: Staticness, second: Staticness): Staticness {
  return first === 'local' || second === 'none' ? second : first;
}

export function weakest(parts: readonly { readonly staticness: Staticness }[]): Staticness {
  let staticness: Staticness = 'local';
  for (const part of parts) staticness = weaker(staticness, part.staticness);
  return staticness;
}

/** For the forms that are locally static only since VHDL-2008. */
export function localSince2008(context: Context, staticness: Staticness): Staticness {
  return since(context, '08') ? staticness : weaker(staticness, 'global');
}

/** An array subtype with no bounds counts as local: it brings nothing to evaluate. */
export function subtypeStaticness(subtype: Subtype): Staticness {
  if (isScalar(subtype.type)) return scalarRange(subtype)?.staticness ?? 'local';
  const ranges = indexRanges(subtype);
  if (ranges) return weakest(ranges);
  const source = boundsSource(subtype);
  return source ? boundsStaticness({ kind: 'value', value: source }) : 'local';
}

/** Of the bounds of a subtype or an array, whatever the value in it. */
export function boundsStaticness(prefix: BoundsPrefix): Staticness {
  if (prefix.kind === 'subtype') return subtypeStaticness(prefix.subtype);
  const { value } = prefix;
  const root = rootOf(value);
  if (root.kind === 'dereference') return 'none';
  const ranges = indexRanges(subtypeOfValue(value));
  const declared = ranges ? weakest(ranges) : value.staticness;
  if (declared !== 'none' || value.kind === 'slice') return declared;
  const isElaboratedOnce = root.kind === 'object' ? !root.object.depth : root.kind === 'external';
  return isElaboratedOnce ? 'global' : 'none';
}

/** The name that is left when indexes, slices and field selections are taken off. */
export function rootOf(name: Expression): Expression {
  let root = name;
  while (root.kind === 'index' || root.kind === 'slice' || root.kind === 'field') root = root.prefix;
  return root;
}

/** Like `rootOf`, but also looks through aliases. */
export function ultimateRootOf(name: Expression): Expression {
  let root = rootOf(name);
  while (root.kind === 'object' && root.object.role === 'alias' && root.object.value) root = rootOf(root.object.value);
  return root;
}

/** The expressions and ranges in the last suffix of a name. */
export function selectorsOf(name: Expression): readonly (Expression | Range)[] {
  return name.kind === 'index' ? name.indexes : name.kind === 'slice' ? [name.range] : [];
}

/** How static the name itself is, as against the value that it holds. */
export function nameStaticness(name: Expression): Staticness {
  switch (name.kind) {
    case 'object':
      return name.object.role === 'alias' && name.object.value ? nameStaticness(name.object.value) : 'local';
    case 'index':
    case 'slice':
    case 'field':
      return weaker(weakest(selectorsOf(name)), nameStaticness(name.prefix));
    case 'implicit-signal':
    case 'external':
      return 'global';
    default:
      return 'none';
  }
}

export function longestStaticPrefix(name: Expression): Expression {
  let prefix = name;
  while (
    (prefix.kind === 'index' || prefix.kind === 'slice' || prefix.kind === 'field') &&
    nameStaticness(prefix) === 'none'
  ) {
    prefix = prefix.prefix;
  }
  return prefix;
}
