/** Expressions that cover math_real and math_complex. */
import type { Seeded } from '../../../support/seeded.ts';
import { realLiteral, type FormulaSet, type Slot } from './formulas.ts';

function mathSlots(random: Seeded): Record<string, () => Slot> {
  const between = (low: number, high: number) => realLiteral(low + ((high - low) * random.between(1, 9999)) / 10_000);
  const real = (value: () => string) => () => ({ subtype: 'real', value });
  const part = () => (random.oneIn(6) ? realLiteral(random.pick([-1, 2])) : between(-3, 3));
  return {
    x: real(() => between(-6, 6)),
    half: real(() => realLiteral(random.between(-9, 9) / 2)),
    unit: real(() => between(-0.99, 0.99)),
    positive: real(() => between(1.1, 40)),
    seed: () => ({ subtype: 'positive', value: () => `${random.between(1, 2 ** random.pick([4, 16, 30]))}` }),
    z: () => ({ subtype: 'complex', value: () => `(${part()}, ${random.oneIn(6) ? '0.0' : part()})` }),
    p: () => ({ subtype: 'complex_polar', value: () => `(${between(0.1, 3)}, ${between(-3.1, 3.1)})` }),
  };
}

const calls = (names: string, operands: string) => names.split(' ').map((name) => `${name}(${operands})`);

const CONSTANTS = `e 1_over_e pi 2_pi 1_over_pi pi_over_2 pi_over_3 pi_over_4 3_pi_over_2 log_of_2 log_of_10 log2_of_e
  log10_of_e sqrt_2 1_over_sqrt_2 sqrt_pi deg_to_rad rad_to_deg`;

/** GHDL approximates some functions to about seven digits only. */
const TOLERANCE = 1e-6;

export const MATH_REAL_SET: FormulaSet = {
  name: 'math_real',
  packages: ['math_real'],
  declarations: `
  function via_uniform (a, b : positive) return string is
    variable seed1 : positive := a;
    variable seed2 : positive := b;
    variable x : real;
  begin
    for i in 1 to 20 loop uniform(seed1, seed2, x); end loop;
    return show(seed1) & " " & show(seed2) & " " & show(integer(x * 2.0e9));
  end;`,
  formulas: [
    ...CONSTANTS.split(/\s+/).map((name) => `math_${name}`),
    ...calls('sign ceil floor round trunc', '{half}'),
    ...calls('ceil floor round trunc cbrt exp sin cos arctan sinh cosh tanh arcsinh', '{x}'),
    ...calls('tan arcsin arccos arctanh', '{unit}'),
    ...calls('sqrt log log2 log10 arccosh', '{positive}'),
    ...calls('realmax realmin arctan', '{x}, {x}'),
    'log({positive}, {positive})',
    '{x} mod {positive}',
    '{x} mod (-{positive})',
    '{positive} ** {x}',
    '3 ** {x}',
    'via_uniform({seed}, {seed})',
  ],
  slots: mathSlots,
  tolerance: TOLERANCE,
};

export const MATH_COMPLEX_SET: FormulaSet = {
  name: 'math_complex',
  packages: ['math_real', 'math_complex'],
  declarations: `
  function show (z : complex) return string is begin return show(z.re) & " " & show(z.im); end;
  function show (z : complex_polar) return string is begin return show(z.mag) & " " & show(z.arg); end;`,
  formulas: [
    ...['{z}', '{p}'].flatMap((z) => [
      ...calls('abs arg - conj sqrt exp log log2 log10 sin cos sinh cosh', z),
      `log(${z}, {positive})`,
      ...['+', '-', '*', '/'].flatMap((name) => [`${z} ${name} ${z}`, `{x} ${name} ${z}`, `${z} ${name} {x}`]),
    ]),
    'cmplx({x})',
    'get_principal_value(5.0 * {x})',
    'complex_to_polar({z})',
    'polar_to_complex({p})',
    '{p} = {p}',
    "complex_polar'(0.0, {unit}) /= complex_polar'(0.0, {unit})",
    'math_cbase_1 + math_cbase_j + math_czero',
  ],
  slots: mathSlots,
  tolerance: TOLERANCE,
};
