/** External names (clause 8.7). Paths through the hierarchy are left for elaboration to follow. */
import type { Expression } from '../../model/index.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { fail, report, type Context } from '../context.ts';
import { nameMessages as say } from '../messages/names.ts';
import { scopeOf } from '../scope.ts';
import { denoted, type Declared } from '../symbols.ts';
import { typeName } from '../types/classes.ts';
import { resolveSubtype } from '../types/indications.ts';
import { requireUnit } from '../units/references.ts';
import { referTo } from './names.ts';
import { resolveAlone } from './resolution.ts';

export function externalName(context: Context, syntax: Syntax.ExternalName): Expression {
  const { span, levelsUp } = syntax;
  const subtype = resolveSubtype(context, syntax.subtype);
  if (syntax.anchor === 'package') {
    const object = followPackagePath(context, syntax);
    if (object.kind !== 'object' || object.class !== syntax.class || object.subtype.type !== subtype.type) {
      fail(context, syntax, say.externalMismatch(object.name, syntax.class, typeName(subtype.type)));
    }
    return referTo(context, object, span);
  }
  const steps = syntax.steps.map((step) => {
    const index = step.index && resolveAlone(context, step.index);
    if (index?.staticness === 'none') report(context, index, say.externalIndexNotStatic());
    return { name: step.name.name, index };
  });
  const staticness = syntax.class === 'constant' ? 'global' : 'none';
  const absolute = syntax.anchor === 'root';
  return {
    kind: 'external',
    span,
    type: subtype.type,
    staticness,
    class: syntax.class,
    subtype,
    absolute,
    levelsUp,
    steps,
  };
}

function followPackagePath(context: Context, syntax: Syntax.ExternalName): Declared {
  const [library, unit, ...rest] = syntax.steps.map((step) => step.name);
  if (rest.length === 0) fail(context, syntax, say.externalPathTooShort());
  let symbol = requireUnit(context, library.name === 'work' ? context.unit.record.library : library.name, unit);
  for (const name of rest) {
    const [found] = symbol.kind === 'package' ? scopeOf(symbol).local(name.name) : [];
    if (!found) fail(context, name, say.notDeclaredIn(name.name, `'${symbol.name}'`, undefined));
    symbol = denoted(found);
  }
  return symbol;
}
