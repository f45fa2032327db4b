/** Expressions that cover float_pkg. */
import type { Seeded } from '../../../support/seeded.ts';
import { realLiteral, showVector, type FormulaSet, type Slot } from './formulas.ts';
import { GATES, RELATIONS } from './reference.ts';
import { randomBits } from './trials.ts';

const COMPARISONS = Object.keys(RELATIONS).flatMap((name) => [name, `?${name}`]);

/**
 * `{x}` is a normal float of moderate size, `{any}` may be of any class, and `{other}` has another format.
 * GHDL's rem, mod, sqrt, mac, finite and its rounding to denormals and vectors are inexact, so JavaScript judges those.
 */
const FORMULAS = [
  ...['+', '-', '*', '/', ...COMPARISONS].flatMap((name) => [
    `{x} ${name} {x}`,
    `{any} ${name} {any}`,
    `{x} ${name} {other}`,
    `{x} ${name} {r}`,
    `{n} ${name} {x}`,
  ]),
  ...['add', 'subtract', 'multiply', 'divide'].flatMap((name) => [
    `${name}({x}, {x}, ${name === 'divide' ? 'round_zero' : '{round}'})`,
    `${name}({x}, {x}, check_error => false, denormalize => false)`,
  ]),
  'reciprocal({x})',
  'dividebyp2({x}, to_float(8, {x}))',
  'to_slv(copysign({any}, {any}))',
  ...['abs ', '-', 'not ', 'classfp', 'is_negative', 'isnan', 'to_slv'].map((name) => `${name}({any})`),
  ...['minimum', 'maximum', 'unordered', 'std_match'].map((name) => `${name}({any}, {any})`),
  ...['eq', 'ne', 'lt', 'le', 'gt', 'ge'].map((name) => `${name}({x}, {x}, false, false)`),
  ...Object.keys(GATES).flatMap((name) => [`{x} ${name} {x}`, `{x} ${name} '1'`, `${name} {any}`]),
  ...['to_01', 'is_x', 'to_x01', 'classfp', 'to_string', 'to_hstring', 'to_integer'].map((name) => `${name}({meta})`),
  ...['+', '*', '=', '?='].map((name) => `{meta} ${name} {x}`),
  ...['zerofp', 'neg_zerofp', 'nanfp', 'qnanfp', 'pos_inffp', 'neg_inffp'].map((name) => `${name}({x})`),
  "find_leftmost({any}, '1')",
  "find_rightmost({any}, '1')",
  'nextafter({x}, {x})',
  'nextafter(zerofp({x}), {x})',
  'scalb({x}, {count})',
  "integer'(logb({x}))",
  "signed'(logb({x}))",
  'resize({x}, {other}, {round})',
  'to_float64({any})',
  ...['{n}', '{r}', '{unsigned}', '{signed}', '{ufixed}', '{sfixed}'].map((from) => `to_float(${from}, {x}, {round})`),
  'to_float(to_slv({any}), {x})',
  'to_real({x})',
  'to_real({any})',
  'to_integer({x}, {plainRound})',
  ...['unsigned', 'signed'].flatMap((to) => [`to_${to}({x}, 6, round_zero)`, `to_${to}({any}, {${to}}, round_zero)`]),
  ...['ufixed', 'sfixed'].flatMap((to) => [`to_${to}({x}, 5, -4)`, `to_${to}({any}, {${to}})`]),
  'realtobits({r})',
  'bitstoreal(to_slv(to_float64({x})))',
  'via_parts({any})',
  'via_normalize({x})',
  ...['', 'o', 'h'].flatMap((base) => [`to_${base}string({any})`, `from_${base}string(to_${base}string({any}), {x})`]),
];

const HELPERS = `
  function show (v : valid_fpstate) return string is begin return valid_fpstate'image(v); end;

  function via_parts (v : float) return string is
    variable fract : unsigned(-v'low downto 0);
    variable expon : signed(v'high - 1 downto 0);
    variable sign : std_ulogic;
  begin
    break_number(v, true, true, fract, expon, sign);
    return show(fract) & show(expon) & show(sign);
  end;

  function via_normalize (v : float) return string is
    variable fract : ufixed(0 downto v'low);
    variable expon : signed(v'high - 1 downto 0);
    variable sign : std_ulogic;
  begin
    break_number(v, true, true, fract, expon, sign);
    return show(normalize(fract, expon, sign, '0', v)) & show(normalize(unsigned(to_slv(fract)) & "1010", expon, sign, '0', v));
  end;`;

const FORMATS = [
  [8, 23],
  [8, 23],
  [11, 52],
  [5, 10],
  [6, 7],
];

function floatSlots(random: Seeded): Record<string, () => Slot> {
  const shared = random.pick(FORMATS);
  const moderate = (width: number) => (2 ** (width - 1) + random.between(-4, 4)).toString(2).padStart(width, '0');
  const float = ([exponentWidth, fractionWidth]: number[], exponent: (width: number) => string): Slot => ({
    subtype: `float(${exponentWidth} downto -${fractionWidth})`,
    value: () => `"${random.pick('01')}${exponent(exponentWidth)}${randomBits(random, fractionWidth)}"`,
  });
  const vector = (subtype: string) => () => ({ subtype, value: () => `"${randomBits(random, 14)}"` });
  const nonzero = () => random.pick([-1, 1]) * random.between(1, 2 ** random.below(13));
  return {
    x: () => float(shared, moderate),
    other: () => float(random.pick(FORMATS), moderate),
    any: () => float(shared, (width) => randomBits(random, width)),
    meta: () => float(shared, (width) => moderate(width).replace(/.$/, random.pick('XZLH'))),
    n: () => ({ subtype: 'integer', value: () => `${nonzero()}` }),
    r: () => ({ subtype: 'real', value: () => realLiteral(nonzero() / random.pick([1, 16, 10, 7])) }),
    unsigned: vector('unsigned(13 downto 0)'),
    signed: vector('signed(13 downto 0)'),
    ufixed: vector('ufixed(5 downto -8)'),
    sfixed: vector('sfixed(5 downto -8)'),
    count: () => `(${random.between(-9, 9)})`,
    plainRound: () => random.pick(['round_nearest', 'round_zero']),
    round: () => random.pick(['round_nearest', 'round_inf', 'round_neginf', 'round_zero']),
  };
}

export const FLOAT_SET: FormulaSet = {
  name: 'float_pkg',
  packages: ['numeric_std', 'fixed_float_types', 'fixed_pkg', 'float_pkg'],
  declarations:
    ['float', 'ufixed', 'sfixed', 'unsigned', 'signed', 'std_ulogic_vector'].map(showVector).join('') + HELPERS,
  formulas: FORMULAS,
  slots: floatSlots,
  tolerance: 1e-15,
};
