/** Single-precision operations that JavaScript's doubles compute exactly, or round only once. */
import { times, type Seeded } from '../../../support/seeded.ts';
import { bitsOf } from './reference.ts';
import { randomBits } from './trials.ts';

const view = new DataView(new ArrayBuffer(4));

function fromBits(bits: string): number {
  view.setUint32(0, parseInt(bits, 2));
  return view.getFloat32(0);
}

function float(value: number): string {
  view.setFloat32(0, value);
  return Number.isNaN(value) ? 'nan' : bitsOf(BigInt(view.getUint32(0)), 32);
}

function byte(value: number, round: (value: number) => number): string {
  return Number.isNaN(value) ? 'XXXXXXXX' : bitsOf(BigInt(Math.max(-128, Math.min(127, round(value)))), 8);
}

const nearestEven = (x: number) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x));

function modulo(x: number, y: number): number {
  const rest = x % y;
  if (rest === 0) return y < 0 ? -0 : 0;
  return rest < 0 === y < 0 ? rest : rest + y;
}

const OPERATIONS: Record<string, (x: number, y: number) => string> = {
  'show(x + y)': (x, y) => float(x + y),
  'show(x * y)': (x, y) => float(x * y),
  'show(x / y)': (x, y) => float(x / y),
  'show(x rem y)': (x, y) => float(x % y),
  'show(x mod y)': (x, y) => float(modulo(x, y)),
  'show(sqrt(x))': (x) => float(Math.sqrt(x)),
  'show(scalb(x, -9))': (x) => float(x / 512),
  // The rounding error of a product, which only a fused operation finds.
  'show(mac(x, y, -(x * y)))': (x, y) => float(x * y - Math.fround(x * y)),
  'show(to_float32(to_float64(x) * to_float64(y)))': (x, y) => float(x * y),
  'to_string(finite(x))': (x) => `${Number.isFinite(x)}`,
  'to_string(to_signed(x, 8))': (x) => byte(x, nearestEven),
  'to_string(to_signed(x, 8, round_inf))': (x) => byte(x, Math.ceil),
  'to_string(to_signed(x, 8, round_neginf))': (x) => byte(x, Math.floor),
};

export function exactnessBench(random: Seeded, count: number) {
  const exponent = () => (random.oneIn(2) ? randomBits(random, 8) : bitsOf(BigInt(random.between(122, 135)), 8));
  const operand = () => random.pick('01') + exponent() + randomBits(random, 23);
  const pairs = times(count, () => [operand(), operand()]).filter(([, y]) => fromBits(y) !== 0);
  const expected = pairs.flatMap(([x, y]) =>
    Object.entries(OPERATIONS).map(([name, apply]) => `${name} ${x} ${y} ${apply(fromBits(x), fromBits(y))}`),
  );
  const reports = Object.keys(OPERATIONS).map((name) => `report "${name} " & operands & ${name};`);
  const text = `library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all, ieee.fixed_float_types.all, ieee.float_pkg.all;
entity bench is end entity;
architecture exactness of bench is
  function show (v : float) return string is
  begin
    if isnan(v) then return "nan"; end if;
    return to_string(to_slv(v));
  end;
  procedure try (x, y : float32) is
    constant operands : string := to_string(to_slv(x)) & " " & to_string(to_slv(y)) & " ";
  begin
    ${reports.join('\n    ')}
  end;
  type list is array (natural range <>) of float32;
  constant values : list := (${pairs.flat().map((bits) => `"${bits}"`)});
begin
  process begin
    for i in 0 to ${pairs.length - 1} loop try(values(2 * i), values(2 * i + 1)); end loop;
    wait;
  end process;
end architecture;`;
  return { text, expected };
}
