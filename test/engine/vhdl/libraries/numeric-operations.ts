/** The operations of numeric_std, numeric_bit and their forms for plain vectors. */
import { digitOperations, logicalOperations, STRIPPERS, zeroOrFloating } from './logic-operations.ts';
import { down, operation, up, type Operation, type Subject } from './operation.ts';
import * as logic from './reference.ts';

/** One vector type, and what goes with it. */
interface Family {
  readonly vector: string;
  readonly scalar: string;
  readonly signed: boolean;
  readonly integer: string;
}

type Binary = (l: string, r: string) => string | undefined;

function family(vector: string, scalar: string): Family {
  const signed = vector === 'signed';
  return { vector, scalar, signed, integer: signed ? 'integer' : 'natural' };
}

function resize(elements: string, width: number, signed: boolean): string {
  if (width >= elements.length) return elements.padStart(width, (signed && elements[0]) || '0');
  const low = elements.slice(elements.length - width);
  return signed && width > 0 ? elements[0] + low.slice(1) : low;
}

/** An integer as a vector that is at least `width` wide, and wide enough to hold it. */
function exactly(integer: string, width: number, signed: boolean): string {
  let bits = logic.bitsOf(BigInt(integer), Math.max(width, 1));
  while (logic.valueOf(bits, signed) !== BigInt(integer)) bits = logic.bitsOf(BigInt(integer), bits.length + 1);
  return bits;
}

/** A binary operation, and its two forms in which an integer is first cut to the width of the vector. */
function withIntegers(expression: string, { vector, integer }: Family, result: string, apply: Binary): Operation[] {
  const cut = (value: string, like: string) => logic.bitsOf(BigInt(value), like.length);
  return [
    operation(expression, [vector, vector], result, ([l, r]) => apply(l, r)),
    operation(expression, [vector, integer], result, ([l, r]) => apply(l, cut(r, l))),
    operation(expression, [integer, vector], result, ([l, r]) => apply(cut(l, r), r)),
  ];
}

function withExactIntegers(expression: string, f: Family, result: string, apply: Binary): Operation[] {
  const { vector, integer, signed } = f;
  return [
    operation(expression, [vector, vector], result, ([l, r]) => apply(l, r)),
    operation(expression, [vector, integer], result, ([l, r]) => apply(l, exactly(r, 1, signed))),
    operation(expression, [integer, vector], result, ([l, r]) => apply(exactly(l, 1, signed), r)),
  ];
}

function calculate(l: string, r: string, width: number, signed: boolean, apply: (l: bigint, r: bigint) => bigint) {
  if (!l || !r) return '';
  if (logic.isX(l + r)) return 'X'.repeat(width);
  return logic.bitsOf(apply(logic.valueOf(l, signed), logic.valueOf(r, signed)), width);
}

const wider = (l: string, r: string) => Math.max(l.length, r.length);

function sumsAndProducts(f: Family): Operation[] {
  return ['+', '-', '*'].flatMap((name) =>
    withIntegers(`$0 ${name} $1`, f, f.vector, (l, r) =>
      down(calculate(l, r, name === '*' ? l.length + r.length : wider(l, r), f.signed, logic.ARITHMETIC[name])),
    ),
  );
}

function divisions({ vector, integer, signed }: Family): Operation[] {
  return ['/', 'rem', 'mod'].flatMap((name) => {
    const divide = (l: string, r: string, width: number) => {
      if (/^[0L]+$/.test(r)) return undefined;
      const whole = calculate(l, r, name === '/' ? l.length : r.length, signed, logic.ARITHMETIC[name]);
      return down(whole && resize(whole, width, signed));
    };
    const byInteger: Operation['reference'] = ([l, r]) => {
      const divisor = exactly(r, l.length, signed);
      if (name === '/' && divisor.length > l.length) return down('0'.repeat(l.length));
      return divide(l, divisor, l.length);
    };
    // GHDL's signed mod does not take a leading H for a minus sign.
    const weakSign = (l: string) => signed && name === 'mod' && l[0] === 'H';
    const expression = `$0 ${name} $1`;
    return [
      operation(expression, [vector, vector], vector, ([l, r]) => divide(l, r, name === '/' ? l.length : r.length), {
        troublesGhdl: ([l]) => weakSign(l),
      }),
      operation(expression, [vector, integer], vector, byInteger, { troublesGhdl: ([l]) => !l || weakSign(l) }),
      operation(expression, [integer, vector], vector, ([l, r]) => divide(exactly(l, r.length, signed), r, r.length), {
        troublesGhdl: ([l, r]) => !r || (name === 'rem' && exactly(l, 1, signed).length > r.length),
      }),
    ];
  });
}

function comparisons(f: Family): Operation[] {
  const { signed } = f;
  return Object.entries(logic.RELATIONS).flatMap(([name, holds]) => {
    const compare = (l: string, r: string) =>
      `${!l || !r || logic.isX(l + r) ? name === '/=' : holds(logic.valueOf(l, signed), logic.valueOf(r, signed))}`;
    return withExactIntegers(`$0 ${name} $1`, f, 'boolean', compare);
  });
}

const arithmeticShift = (elements: string, count: number, signed: boolean) =>
  logic.shift(elements, count, signed && count < 0 ? elements[0] : '0');

/** GHDL leaves the index range alone in a signed shift that moves nothing, although the standard promises otherwise. */
const shiftTraits = (signed: boolean) => ({ anyRange: signed });

function conversions({ vector, signed }: Family): Operation[] {
  const move = (name: string, apply: (elements: string, count: number) => string, traits = {}) =>
    operation(`${name}($0, $1)`, [vector, 'places'], vector, ([v, n]) => down(apply(v, +n)), traits);
  return [
    move('shift_left', logic.SHIFTS.sll),
    move('shift_right', (v, n) => arithmeticShift(v, -n, signed), shiftTraits(signed)),
    move('rotate_left', logic.SHIFTS.rol),
    move('rotate_right', logic.SHIFTS.ror),
    operation('resize($0, $1)', [vector, 'size'], vector, ([v, n]) => down(resize(v, +n, signed))),
    operation(
      'to_integer($0)',
      [vector],
      'integer',
      ([v]) => {
        const value = logic.isX(v) ? 0n : logic.valueOf(v, signed);
        return logic.fitsInteger(value) ? `${value}` : undefined;
      },
      { troublesGhdl: ([v]) => signed && logic.toX01(v) === '1' },
    ),
  ];
}

function matchingComparisons(f: Family): Operation[] {
  return Object.entries(logic.RELATIONS).flatMap(([name, holds]) =>
    (f.scalar === 'bit' ? withExactIntegers : withIntegers)(`$0 ?${name} $1`, f, f.scalar, (l, r) => {
      if (!l || !r) return f.scalar === 'bit' ? undefined : 'X';
      if (name === '=' || name === '/=') {
        const [left, right] = [l, r].map((v) => resize(v, wider(l, r), f.signed));
        const pairs = logic.each(left, (e, index) => logic.matchEqual(e, right[index]));
        return logic.strongest('UX01', pairs).replace(/[01]/, (e) => (name === '=' ? e : logic.not(e)));
      }
      if ((l + r).includes('-')) return undefined;
      return logic.isX(l + r) ? 'X' : `${+holds(logic.valueOf(l, f.signed), logic.valueOf(r, f.signed))}`;
    }),
  );
}

function addedBy2008(f: Family): Operation[] {
  const { vector, scalar, signed } = f;
  const withBit = (name: string, l: string, r: string) =>
    l && r ? down(calculate(l, r, wider(l, r), false, logic.ARITHMETIC[name])) : undefined;
  const extreme = (name: string, choose: (l: bigint, r: bigint) => bigint) =>
    withIntegers(`${name}($0, $1)`, f, vector, (l, r) => down(calculate(l, r, wider(l, r), signed, choose)));
  const find = (name: string, method: 'indexOf' | 'lastIndexOf') =>
    operation(`${name}($0, $1)`, [vector, scalar], 'integer', ([v, y], [{ left, ascending }]) => {
      const offset = logic.each(v, (e) => logic.matchEqual(e, y))[method]('1');
      return `${offset < 0 ? -1 : left + (ascending ? offset : -offset)}`;
    });
  return [
    ...['+', '-'].flatMap((name) => [
      operation(`$0 ${name} $1`, [vector, scalar], vector, ([l, r]) => withBit(name, l, r)),
      operation(`$0 ${name} $1`, [scalar, vector], vector, ([l, r]) => withBit(name, l, r)),
    ]),
    ...extreme('minimum', (l, r) => (l < r ? l : r)),
    ...extreme('maximum', (l, r) => (l > r ? l : r)),
    find('find_leftmost', 'indexOf'),
    find('find_rightmost', 'lastIndexOf'),
    operation('resize($0, $1)', [vector, vector], vector, ([v, like]) => down(resize(v, like.length, signed))),
    ...matchingComparisons(f),
  ];
}

const arithmetic = (f: Family) => [...sumsAndProducts(f), ...divisions(f), ...comparisons(f), ...conversions(f)];

function ownTypeOperations(f: Family, std: string): Operation[] {
  const { vector, scalar, signed, integer } = f;
  const negation = (name: string, apply: (value: bigint) => bigint) =>
    operation(`${name} $0`, [vector], vector, ([v]) => down(calculate(v, v, v.length, true, apply)));
  const operations = [
    ...arithmetic(f),
    ...logicalOperations(vector, scalar, std, down),
    ...Object.entries(logic.SHIFTS).map(([name, move]) =>
      operation(`$0 ${name} $1`, [vector, 'count'], vector, ([v, n]) => down(move(v, +n))),
    ),
    operation(`to_${vector}($0, $1)`, [integer, 'size'], vector, ([v, n]) => down(logic.bitsOf(BigInt(v), +n))),
    ...(signed ? [negation('-', (v) => -v), negation('abs', (v) => (v < 0n ? -v : v))] : []),
  ];
  if (std === '93') return operations;
  const shift = (name: string, direction: number) =>
    operation(
      `$0 ${name} $1`,
      [vector, 'count'],
      vector,
      ([v, n]) => down(arithmeticShift(v, direction * +n, signed)),
      shiftTraits(signed),
    );
  return [
    ...operations,
    ...addedBy2008(f),
    shift('sla', 1),
    shift('sra', -1),
    operation(`to_${vector}($0, $1)`, [integer, vector], vector, ([v, like]) =>
      down(logic.bitsOf(BigInt(v), like.length)),
    ),
    ...digitOperations(vector, signed ? (v) => v[0] : zeroOrFloating),
  ];
}

function stdMatch(type: string, sameWidths: boolean): Operation {
  const reference: Operation['reference'] = ([l, r]) =>
    `${l.length > 0 && l.length === r.length && [...l].every((e, index) => logic.matchEqual(e, r[index]) === '1')}`;
  return operation('std_match($0, $1)', [type, type], 'boolean', reference, { sameWidths });
}

function metavalueOperations(vector: string, std: string): Operation[] {
  const operations = [
    stdMatch(vector, true),
    operation('to_01($0, $1)', [vector, 'std_ulogic'], vector, ([v, x]) => down(logic.to01(v, x))),
  ];
  if (std === '93') return operations;
  return [
    ...operations,
    operation('is_x($0)', [vector], 'boolean', ([v]) => `${logic.isX(v)}`),
    ...Object.entries(STRIPPERS).map(([name, strip]) =>
      operation(`${name}($0)`, [vector], vector, ([v]) => up(strip(v))),
    ),
  ];
}

const VECTORS = ['unsigned', 'signed'];

export const NUMERIC_STD: Subject = {
  name: 'numeric_std',
  packages: ['numeric_std'],
  operations: (std) => [
    ...VECTORS.flatMap((vector) => ownTypeOperations(family(vector, 'std_ulogic'), std)),
    ...VECTORS.flatMap((vector) => metavalueOperations(vector, std)),
    ...['std_ulogic', 'std_ulogic_vector', 'std_logic_vector'].map((type) => stdMatch(type, false)),
  ],
};

export const NUMERIC_BIT: Subject = {
  name: 'numeric_bit',
  packages: ['numeric_bit'],
  ofBits: true,
  operations: (std) => VECTORS.flatMap((vector) => ownTypeOperations(family(vector, 'bit'), std)),
};

function plainVectorSubject(name: string, f: Family, fromInteger: string): Subject {
  const convert = operation(`${fromInteger}($0, $1)`, ['natural', 'size'], f.vector, ([v, n]) =>
    down(logic.bitsOf(BigInt(v), +n)),
  );
  const operations = [...arithmetic(f), ...addedBy2008(f), convert];
  return { name, packages: [name], operations: (std) => (std === '93' ? [] : operations) };
}

export const NUMERIC_STD_UNSIGNED = plainVectorSubject(
  'numeric_std_unsigned',
  family('std_ulogic_vector', 'std_ulogic'),
  'to_slv',
);
export const NUMERIC_BIT_UNSIGNED = plainVectorSubject('numeric_bit_unsigned', family('bit_vector', 'bit'), 'to_bv');
