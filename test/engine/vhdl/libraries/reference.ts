/** Nine-valued logic on strings, an element at a time, and arithmetic on big integers. */

export const NINE_VALUES = 'UX01ZWLH-';

export const each = (elements: string, change: (element: string, index: number) => string) =>
  [...elements].map(change).join('');

const translate = (table: string) => (elements: string) => each(elements, (e) => table[NINE_VALUES.indexOf(e)]);

export const toX01 = translate('XX01XX01X');
export const toX01Z = translate('XX01ZX01X');
export const toUX01 = translate('UX01XX01X');
export const not = translate('UX10XX10X');
export const isX = (elements: string) => toX01(elements).includes('X');
export const toBits = (elements: string, unknown = '0') => toX01(elements).replaceAll('X', unknown);
export const to01 = (elements: string, unknown: string) =>
  isX(elements) ? unknown.repeat(elements.length) : toX01(elements);

/** The first of `precedence` that is among the values. */
export const strongest = (precedence: string, values: string) => [...precedence].find((v) => values.includes(v)) ?? '';

const and = (l: string, r: string) => strongest('0UX1', toUX01(l + r));
const or = (l: string, r: string) => strongest('1UX0', toUX01(l + r));
const xor = (l: string, r: string) => strongest('UX', toUX01(l + r)) || (toX01(l) === toX01(r) ? '0' : '1');

export const GATES: Record<string, (l: string, r: string) => string> = {
  and,
  or,
  xor,
  nand: (l, r) => not(and(l, r)),
  nor: (l, r) => not(or(l, r)),
  xnor: (l, r) => not(xor(l, r)),
};

export function reduce(gate: string, elements: string): string {
  const plain = gate.replace('nand', 'and').replace('nor', 'or');
  const result = [...elements].reduce(GATES[plain], plain === 'and' ? '1' : '0');
  return plain === gate ? result : not(result);
}

export function resolve(drivers: string): string {
  if (drivers.length === 1) return drivers;
  const has = (values: string) => [...values].every((value) => drivers.includes(value));
  if (has('U')) return 'U';
  if (has('-') || has('01')) return 'X';
  return strongest('X01', drivers) || (has('LH') ? 'W' : strongest('WLH', drivers)) || 'Z';
}

export function matchEqual(l: string, r: string): string {
  return l === '-' || r === '-' ? '1' : GATES.xnor(l, r);
}

/** Left by `count`, or right when that is negative. */
export const shift = (elements: string, count: number, fill = '0') =>
  each(elements, (_, index) => elements[index + count] ?? fill);

export function rotate(elements: string, count: number): string {
  const { length } = elements;
  return each(elements, (_, index) => elements[(((index + count) % length) + length) % length]);
}

export const SHIFTS: Record<string, (elements: string, count: number) => string> = {
  sll: (elements, count) => shift(elements, count),
  srl: (elements, count) => shift(elements, -count),
  rol: rotate,
  ror: (elements, count) => rotate(elements, -count),
};

export function valueOf(elements: string, signed: boolean): bigint {
  const value = BigInt(`0b0${toX01(elements)}`);
  return signed ? BigInt.asIntN(elements.length, value) : value;
}

/** The low `width` bits. */
export function bitsOf(value: bigint, width: number): string {
  return width === 0 ? '' : BigInt.asUintN(width, value).toString(2).padStart(width, '0');
}

export const fitsInteger = (value: bigint) => BigInt.asIntN(32, value) === value;

export const RELATIONS: Record<string, (l: bigint, r: bigint) => boolean> = {
  '=': (l, r) => l === r,
  '/=': (l, r) => l !== r,
  '<': (l, r) => l < r,
  '<=': (l, r) => l <= r,
  '>': (l, r) => l > r,
  '>=': (l, r) => l >= r,
};

export const ARITHMETIC: Record<string, (l: bigint, r: bigint) => bigint> = {
  '+': (l, r) => l + r,
  '-': (l, r) => l - r,
  '*': (l, r) => l * r,
  '/': (l, r) => l / r,
  rem: (l, r) => l % r,
  mod: (l, r) => ((l % r) + r) % r,
};

export function digits(elements: string, digitBits: number, fill: string): string {
  const padded = elements.padStart(Math.ceil(elements.length / digitBits) * digitBits, fill);
  return toX01Z(padded).replace(new RegExp(`.{${digitBits}}`, 'g'), (group) => {
    if (/^Z+$/.test(group)) return 'Z';
    return isX(group) ? 'X' : parseInt(group, 2).toString(16).toUpperCase();
  });
}
