/** Works out hints: near spellings, missing use clauses, missing conversions and the overloads that nearly fit. */
import { relatedPlace, type RelatedPlace } from '../../core/diagnostic.ts';
import type { Type } from '../model/index.ts';
import type * as Syntax from '../syntax/tree.ts';
import type { Context } from './context.ts';
import type { Actual } from './expressions/actuals.ts';
import { isRangeMeaning } from './expressions/meanings.ts';
import type { Operand } from './expressions/readings.ts';
import { hints } from './messages/hints.ts';
import type { Overload } from './symbols.ts';
import { isBit, isBoolean, isCharacterType, isStdUlogic, isVector, typeName } from './types/classes.ts';

const MAX_CANDIDATES = 4;
const MAX_COMPARED_LENGTH = 64;
/** Where a name is declared in several standard packages, these are the ones to recommend. */
const PREFERRED_PACKAGES = [
  'std.standard',
  'ieee.std_logic_1164',
  'ieee.numeric_std',
  'std.textio',
  'std.env',
  'ieee.math_real',
  'ieee.std_logic_arith',
];

/** Counts insertions, deletions, changes and swaps of neighbours. */
function editDistance(first: string, second: string): number {
  const rows = [Array.from({ length: second.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= first.length; row++) {
    rows.push([row]);
    for (let column = 1; column <= second.length; column++) {
      const change = rows[row - 1][column - 1] + (first[row - 1] === second[column - 1] ? 0 : 1);
      const isSwap =
        row > 1 && column > 1 && first[row - 1] === second[column - 2] && first[row - 2] === second[column - 1];
      const swap = isSwap ? rows[row - 2][column - 2] + 1 : Infinity;
      rows[row][column] = Math.min(change, swap, rows[row - 1][column] + 1, rows[row][column - 1] + 1);
    }
  }
  return rows[first.length][second.length];
}

/** The candidate that the name is most likely a misspelling of. */
export function closest(name: string, candidates: readonly string[]): string | undefined {
  if (name.length > MAX_COMPARED_LENGTH) return undefined;
  let limit = Math.min(3, Math.floor(name.length / 3));
  let best: string | undefined;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit || /^["']/.test(candidate)) continue;
    const distance = editDistance(name, candidate);
    if (distance <= limit) [best, limit] = [candidate, distance - 1];
  }
  return best;
}

function declares(syntax: Syntax.Declaration, name: string): boolean {
  if (syntax.kind === 'object') return syntax.names.some((each) => each.name === name);
  const literals =
    syntax.kind === 'type' && syntax.definition?.kind === 'enumeration' ? syntax.definition.literals : [];
  return ('name' in syntax && syntax.name.name === name) || literals.some((literal) => literal.name === name);
}

/** A package that declares the name and is not yet in use, as `library.package`. */
function packageOffering({ session, unit }: Context, name: string): string | undefined {
  for (const { library, syntax } of session.units.records) {
    if (syntax.unit.kind !== 'package' || syntax === unit.record.syntax) continue;
    if (syntax.unit.declarations.some((each) => declares(each, name))) {
      return `${library === unit.record.library ? 'work' : library}.${syntax.unit.name.name}`;
    }
  }
  if (!/^\w+$/.test(name)) return undefined;
  const declaration = new RegExp(
    `^ {2}(?:impure )?(?:type|subtype|function|procedure|constant|alias|file) ${name}\\b`,
    'im',
  );
  return [...PREFERRED_PACKAGES, ...session.packages.names].find(
    (each) =>
      session.packages.names.includes(each) &&
      declaration.test(session.packages.sourceOf(each).text.split(/^package body/m)[0]),
  );
}

export function hintForUnknownName(context: Context, name: string): string | undefined {
  const { session, unit } = context;
  if (session.unitNames(name).length > 0) return hints.addLibrary(name);
  const offering = packageOffering(context, name);
  if (offering) return hints.addUse(offering, context.scope.lookup(offering.split('.')[0]).length === 0);
  const kind = session.units.find(unit.record.library, name)?.syntax.unit.kind;
  if (kind === 'entity' || kind === 'package') return hints.nameThroughWork(kind, name);
  if (!session.declares2008 && /^(to_[hob]?string|minimum|maximum|(boolean|integer|real|time)_vector)$/.test(name))
    return hints.needs2008();
  const suggestion = closest(name, context.scope.allNames());
  return suggestion && hints.didYouMean(suggestion);
}

/** The families of types between which people most often need to convert. */
function familyOf(type: Type): string | undefined {
  if (type.kind === 'integer' || type.kind === 'real') return type.kind;
  if (isBit(type) || isStdUlogic(type) || isBoolean(type)) return typeName(type);
  const name = typeName(type);
  return type.standardName && /^(std_logic_vector|bit_vector|unsigned|signed|string|time)$/.test(name)
    ? name
    : undefined;
}

export function conversionHint({ readings, syntax }: Operand, wanted: Type): string | undefined {
  const found = readings[0].type;
  if (syntax.kind === 'string' && isCharacterType(wanted)) return hints.singleQuotes();
  if (syntax.kind === 'name' && syntax.name.startsWith("'") && isVector(wanted)) return hints.doubleQuotes();
  if (syntax.kind === 'number' && (isBit(wanted) || isStdUlogic(wanted))) return hints.singleQuotes();
  if (syntax.kind === 'parenthesised' && isVector(wanted) && found === wanted.element.type)
    return hints.oneElementAggregate();
  const [from, to] = [found && familyOf(found), familyOf(wanted)];
  return from && to && hints.conversion(from, to);
}

export function operatorHint(name: string, operands: readonly Operand[]): string | undefined {
  const families = operands.map(({ readings: [{ type }] }) => type && familyOf(type));
  const isNumeric = /^"([-+*/<>=]|mod|rem|abs|<=|>=|\/=)"$/.test(name);
  if (isNumeric && families.includes('std_logic_vector')) return hints.vectorArithmetic();
  if (families.includes('integer') && families.includes('real')) return hints.mixedArithmetic();
  if (families.includes('signed') && families.includes('unsigned')) return hints.mixedSigns();
  if (families.includes('std_logic') && families.includes('integer')) return hints.singleQuotes();
  if (families.includes('std_logic') && families.includes('boolean')) return hints.compareLogic();
  return name === '"&"' && operands.some(({ syntax }) => syntax.kind === 'string') ? hints.imageOf() : undefined;
}

export function callHint(name: string, actuals: readonly Actual[]): string | undefined {
  const meaning = actuals[0]?.isOpen ? undefined : actuals[0]?.meaning();
  if (!meaning || isRangeMeaning(meaning)) return undefined;
  const { type } = actuals[0].operand().readings[0];
  const needsNumber = ['to_integer', 'resize', 'shift_left', 'shift_right', 'rotate_left', 'rotate_right'].includes(
    name,
  );
  return needsNumber && type && familyOf(type) === 'std_logic_vector' ? hints.vectorArithmetic() : undefined;
}

function showOverload(overload: Overload): string {
  if (overload.kind === 'enumeration-literal') return `${overload.name} of type ${typeName(overload.type)}`;
  const parameters = overload.parameters
    .map(({ subtype }) => (subtype.type.kind === 'integer' && subtype.name) || typeName(subtype.type))
    .join(', ');
  const result = overload.result ? ` return ${typeName(overload.result.type)}` : '';
  const home = overload.package ? ` in ${overload.package.standardName ?? overload.package.name}` : '';
  return `${overload.name} (${parameters})${result}${home}`;
}

/** Lists the first few candidates. Only those in the user's own sources get a place. */
export function placesOf(overloads: readonly Overload[]): RelatedPlace[] {
  const places = overloads.slice(0, MAX_CANDIDATES).map((overload) => {
    const isOwn =
      overload.kind === 'subprogram'
        ? !overload.predefined && !overload.package?.standardName
        : !overload.type.standardName;
    return relatedPlace(hints.candidate(showOverload(overload)), isOwn ? overload.span : undefined);
  });
  const more = overloads.length - places.length;
  return more > 0 ? [...places, relatedPlace(hints.moreCandidates(more))] : places;
}
