/** Whether a body or a full declaration repeats what was first declared (clause 4.10). */
import { spanText, type Span } from '../../../core/source.ts';
import type { ObjectDeclaration, Subprogram, Subtype } from '../../model/index.ts';
import { tokenise } from '../../syntax/lexer.ts';
import { isStrict, type Context } from '../context.ts';
import { indexRanges, scalarRange } from '../types/subtypes.ts';

/** The words of a stretch of text, where equal numbers are alike and an expanded name counts as its last part. */
function wordsOf(span: Span): string {
  const { tokens } = tokenise(spanText(span), undefined);
  return tokens
    .filter(({ kind }, index) => kind !== '.' && tokens[index + 1]?.kind !== '.')
    .map(({ kind, text, value }) => (kind === 'number' ? `${value}` : text))
    .join(' ');
}

export function textsConform(first: Span, second: Span): boolean {
  return wordsOf(first) === wordsOf(second);
}

/** With no standard chosen, the types alone must agree. */
export function subtypesConform(context: Context, first: Subtype, second: Subtype): boolean {
  if (first === second || (!isStrict(context) && first.type === second.type)) return true;
  if (first.name !== undefined || second.name !== undefined || first.parent !== second.parent) return false;
  const rangesOf = (subtype: Subtype): string =>
    (indexRanges(subtype) ?? [scalarRange(subtype)]).map((range) => range && wordsOf(range.span)).join();
  return first.type === second.type && rangesOf(first) === rangesOf(second);
}

function parametersConform(context: Context, first: ObjectDeclaration, second: ObjectDeclaration): boolean {
  if (first.name !== second.name || first.class !== second.class || first.mode !== second.mode) return false;
  if (!subtypesConform(context, first.subtype, second.subtype)) return false;
  if (!isStrict(context)) return true;
  return first.value && second.value
    ? textsConform(first.value.span, second.value.span)
    : !first.value && !second.value;
}

/** The first parameter of the body that differs, or the body itself when the rest does. */
export function findNonconformance(
  context: Context,
  declared: Subprogram,
  body: Subprogram,
): ObjectDeclaration | Subprogram | undefined {
  const parameter = body.parameters.find(
    (each, position) => !parametersConform(context, declared.parameters[position], each),
  );
  const resultsAgree = !declared.result || !body.result || subtypesConform(context, declared.result, body.result);
  return parameter ?? (resultsAgree && (declared.pure === body.pure || !isStrict(context)) ? undefined : body);
}
