/** Expressions that cover fixed_pkg. */
import type { Seeded } from '../../../support/seeded.ts';
import { realLiteral, showVector, type FormulaSet, type Slot } from './formulas.ts';
import { GATES, RELATIONS } from './reference.ts';
import { randomBits } from './trials.ts';

const ARITHMETIC = ['+', '-', '*'];
const DIVISIONS = ['/', 'rem', 'mod'];
const COMPARISONS = Object.keys(RELATIONS).flatMap((name) => [name, `?${name}`]);

/** `{x}` is the vector, `{d}` one that is not zero, `{w}` one with a whole part, `{n}` an integer and `{r}` a real. */
const FOR_BOTH = [
  ...[...ARITHMETIC, ...COMPARISONS].map((name) => `{x} ${name} {x}`),
  ...COMPARISONS.map((name) => `{same} ${name} {same}`),
  ...[...ARITHMETIC, ...COMPARISONS].flatMap((name) =>
    ['{n}', '{r}'].flatMap((number) => [`{w} ${name} ${number}`, `${number} ${name} {w}`]),
  ),
  ...DIVISIONS.flatMap((name) => [`{x} ${name} {d}`, `{w} ${name} 3`, `{w} ${name} 2.5`, `{r} ${name} {d}`]),
  ...['divide', 'remainder'].map((name) => `${name}({x}, {d}, {round}, {guard})`),
  'modulo({x}, {d}, round_style => {round})',
  'reciprocal({d}, {round}, {guard})',
  'scalb({x}, {count})',
  'scalb({x}, to_signed({count}, 8))',
  'via_add_carry({same}, {same}, {bit})',
  ...['minimum', 'maximum'].flatMap((name) => [`${name}({x}, {x})`, `${name}({w}, {n})`, `${name}({r}, {w})`]),
  ...['sll', 'srl', 'rol', 'ror', 'sla', 'sra'].map((name) => `{meta} ${name} {count}`),
  ...['shift_left', 'shift_right'].map((name) => `${name}({x}, abs {count})`),
  ...Object.keys(GATES).flatMap((name) => [`{same} ${name} {same}`, `{meta} ${name} {bit}`, `${name} {meta}`]),
  ...['not ', 'to_01', 'is_x', 'to_x01', 'to_x01z', 'to_ux01', 'to_slv'].map((name) => `${name}({meta})`),
  ...['+', '*', '=', '/=', '<', '?='].map((name) => `{meta} ${name} {x}`),
  'std_match({same}, {same})',
  'find_leftmost({x}, {bit})',
  'find_rightmost({x}, {bit})',
  'resize({x}, {range}, {overflow}, {round})',
  'resize({x}, {x})',
  'to_TYPE({n}, {whole}, {overflow}, {round})',
  'to_TYPE({n}, {w})',
  'to_TYPE({r}, {range}, {overflow}, {round}, {guard})',
  'to_TYPE({r}, {x})',
  'to_TYPE({word}, {range}, {overflow}, {round})',
  'to_TYPE({word})',
  'to_TYPE(to_slv({same}), {same})',
  'to_WORD({x}, 6, {overflow}, {round})',
  'to_integer({w}, {overflow}, {round})',
  'to_real({x})',
  "TYPE'(saturate({range}))",
  ...['high', 'low'].flatMap((end) => [
    `TYPE_${end}({range}, {operation}, {range})`,
    `TYPE_${end}({x}, {operation}, {x})`,
  ]),
  ...['', 'o', 'h'].flatMap((base) => [
    `to_${base}string({x})`,
    `to_${base}string({meta})`,
    `from_${base}string(to_${base}string({pointed}), {pointed})`,
    `TYPE'(from_${base}string(to_${base}string({pointed})))`,
  ]),
];

const helpers = (type: string) => `${showVector(type)}
  function via_add_carry (l, r : ${type}; c_in : std_ulogic) return string is
    variable result : ${type}(l'range);
    variable c_out : std_ulogic;
  begin
    add_carry(l, r, c_in, result, c_out);
    return show(result) & show(c_out);
  end;`;

function fixedSlots(random: Seeded, type: string, word: string): Record<string, () => Slot> {
  const signed = type === 'sfixed';
  const range = (low = random.between(-12, 4)) => [low + random.pick([1, 2, 3, 7, 12, 20, 36]), low];
  const vector = ([high, low]: number[], change = (bits: string) => bits): Slot => ({
    subtype: `${type}(${high} downto ${low})`,
    value: () => `"${change(randomBits(random, high - low + 1))}"`,
  });
  const shared = range();
  const pointed = [random.between(0, 9), random.between(-9, -1)];
  const sign = () => (signed && random.oneIn(2) ? -1 : 1);
  return {
    x: () => vector(range()),
    d: () => vector(range(), (bits) => (bits.includes('1') ? bits : bits.replace(/0$/, '1'))),
    w: () => vector([random.between(2, 12), random.between(-8, -1)]),
    same: () => vector(shared),
    pointed: () => vector(pointed),
    meta: () => vector(range(), (bits) => bits.replace(/./g, (bit) => (random.oneIn(6) ? random.pick('XZLH') : bit))),
    word: () => ({ subtype: `${word}(9 downto 2)`, value: () => `"${randomBits(random, 8)}"` }),
    n: () => ({ subtype: 'integer', value: () => `${sign() * random.below(2 ** random.below(14))}` }),
    r: () => ({
      subtype: 'real',
      value: () => realLiteral((sign() * random.below(2 ** random.below(16))) / random.pick([1, 8, 64, 1000])),
    }),
    count: () => `(${random.between(-9, 9)})`,
    bit: () => ({ subtype: 'std_ulogic', value: () => `'${random.pick('01')}'` }),
    whole: () => `${random.between(3, 12)}, ${random.between(-4, 2)}`,
    range: () => range().join(', '),
    overflow: () => random.pick(['fixed_saturate', 'fixed_wrap']),
    round: () => random.pick(['fixed_round', 'fixed_round', 'fixed_truncate']),
    guard: () => `${random.pick([0, 1, 3, 5])}`,
    operation: () => `'${random.pick('+-*/1MRANX')}'`,
  };
}

function fixedSet(type: string, word: string, own: readonly string[]): FormulaSet {
  return {
    name: `fixed_pkg's ${type}`,
    packages: ['numeric_std', 'fixed_float_types', 'fixed_pkg'],
    declarations: [
      helpers(type),
      ...[word, 'std_ulogic_vector'].map(showVector),
      type === 'ufixed' ? showVector('sfixed') : '',
    ].join(''),
    formulas: [...FOR_BOTH.map((formula) => formula.replace('TYPE', type).replace('WORD', word)), ...own],
    slots: (random) => fixedSlots(random, type, word),
    tolerance: 1e-15,
  };
}

export const FIXED_SETS = [
  fixedSet('ufixed', 'unsigned', [
    'to_sfixed({x})',
    'to_ufix(std_ulogic_vector({word}), 8, 3)',
    'ufix_high(8, 3, {operation}, 5, 1)',
    'ufix_low(8, 3, {operation}, 5, 1)',
  ]),
  fixedSet('sfixed', 'signed', [
    'abs {x}',
    '-{x}',
    'is_negative({x})',
    'sfix_low(8, 3, {operation}, 5, 1)',
    'sfix_high(8, 3, {operation}, 5, 1)',
  ]),
];
