/** Hands each form of expression to the file that knows it, and reads a meaning as a value. */
import type * as Syntax from '../../syntax/tree.ts';
import { fail, type Context } from '../context.ts';
import { expressionMessages as say } from '../messages/expressions.ts';
import { isOverload } from '../symbols.ts';
import { resolveSubtype } from '../types/indications.ts';
import { aggregateReading } from './aggregates.ts';
import { applicationMeaning } from './applications.ts';
import { attributeMeaning } from './attributes.ts';
import { callReadings, failToCall } from './calls.ts';
import { allocatorReading, qualifiedExpression } from './conversions.ts';
import { externalName } from './external-names.ts';
import { nullReading, numberReading, physicalLiteral, stringReading } from './literals.ts';
import { describeMeaning, overloadsOf, symbolIn, valueMeaning, type Meaning } from './meanings.ts';
import { referTo, selectedMeaning, simpleNameMeaning } from './names.ts';
import { operationReadings } from './operators.ts';
import { boundsMeaning } from './ranges.ts';
import { fixedReading, type Operand } from './readings.ts';

export function meaningOf(context: Context, syntax: Syntax.Expression): Meaning {
  switch (syntax.kind) {
    case 'name':
      return simpleNameMeaning(context, syntax);
    case 'selected':
      return selectedMeaning(context, syntax);
    case 'application':
      return applicationMeaning(context, syntax);
    case 'attribute':
      return attributeMeaning(context, syntax);
    case 'operation':
      return { kind: 'value', readings: operationReadings(context, syntax) };
    case 'parenthesised':
      return { kind: 'value', readings: operandOf(context, syntax.inner).readings };
    case 'number':
      return valueMeaning(numberReading(context, syntax));
    case 'physical': {
      const meaning = meaningOf(context, syntax.unit);
      const unit = symbolIn(meaning);
      if (unit?.kind !== 'physical-unit')
        fail(context, syntax.unit, say.notAUnit(describeMeaning(meaning, syntax.unit)));
      return valueMeaning(fixedReading(physicalLiteral(context, syntax.value, unit, syntax)));
    }
    case 'string':
      return valueMeaning(stringReading(context, syntax));
    case 'null':
      return valueMeaning(nullReading(syntax));
    case 'aggregate':
      return valueMeaning(aggregateReading(context, syntax));
    case 'qualified':
      return valueMeaning(fixedReading(qualifiedExpression(context, syntax)));
    case 'allocator':
      return valueMeaning(allocatorReading(context, syntax));
    case 'external':
      return valueMeaning(fixedReading(externalName(context, syntax)));
    case 'bounds':
      return boundsMeaning(context, syntax);
    case 'subtype-indication':
      return { kind: 'subtype', subtype: resolveSubtype(context, syntax) };
    default:
      return fail(context, syntax, say.misplacedWord(syntax.kind === 'box' ? '<>' : syntax.kind));
  }
}

export function asOperand(context: Context, meaning: Meaning, syntax: Syntax.Expression): Operand {
  if (meaning.kind === 'value') return { syntax, readings: meaning.readings };
  const symbol = symbolIn(meaning);
  if (symbol?.kind === 'object') return { syntax, readings: [fixedReading(referTo(context, symbol, syntax.span))] };
  if (symbol?.kind === 'physical-unit') {
    return { syntax, readings: [fixedReading(physicalLiteral(context, 1n, symbol, syntax))] };
  }
  if (meaning.kind !== 'symbols' || !symbol || !isOverload(symbol)) {
    fail(context, syntax, say.notAValue(describeMeaning(meaning, syntax)));
  }
  const call = { span: syntax.span, overloads: overloadsOf(meaning), actuals: [], receiver: meaning.receiver };
  const readings = callReadings(context, call);
  return readings.length > 0 ? { syntax, readings } : failToCall(context, call, 'function');
}

export function operandOf(context: Context, syntax: Syntax.Expression): Operand {
  return asOperand(context, meaningOf(context, syntax), syntax);
}
