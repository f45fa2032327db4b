/** The operations of std_logic_arith, std_logic_unsigned, std_logic_signed and std_logic_misc. */
import { down, isVector, like, operation, type Operation, type Subject } from './operation.ts';
import * as logic from './reference.ts';

type Pair = readonly [string, string];

const PLAIN = 'std_logic_vector';

/** An operand's low `width` bits, or all X. */
function word(operand: string, type: string, width: number): string {
  if (type === 'integer') return logic.bitsOf(BigInt(operand), width);
  return logic.isX(operand) ? 'X'.repeat(width) : logic.bitsOf(logic.valueOf(operand, type === 'signed'), width);
}

/** The width that each operand asks for: an unsigned vector gains a bit beside the types in `widening`. */
function widths(operands: readonly string[], types: Pair, widening: readonly string[]): number[] {
  return types.map((type, index) => {
    const gain = type === 'unsigned' && widening.includes(types[1 - index]) ? 1 : 0;
    return isVector(type) ? operands[index].length + gain : 0;
  });
}

function arithmetic(name: string, types: Pair): Operation['reference'] {
  return (operands) => {
    const [left, right] = widths(operands, types, ['signed']);
    const width = name === '*' ? left + right : Math.max(left, right);
    const [l, r] = operands.map((operand, index) => word(operand, types[index], width));
    if (logic.isX(l + r)) return down('X'.repeat(width));
    return down(logic.bitsOf(logic.ARITHMETIC[name](logic.valueOf(l, false), logic.valueOf(r, false)), width));
  };
}

function comparison(name: string, types: Pair): Operation['reference'] {
  const signed = types.some((type) => type !== 'unsigned');
  return (operands) => {
    const width = Math.max(...widths(operands, types, ['signed', 'integer']));
    const words = operands.map((operand, index) => word(operand, types[index], width));
    if (name === '=' || name === '/=') return `${(words[0] === words[1]) === (name === '=')}`;
    const [low, high] = name[0] === '<' ? words : words.toReversed();
    if (signed && low[0] !== high[0]) return `${low[0] === '1'}`;
    // An unknown lower operand counts as all ones and an unknown higher one as all zeros.
    const [l, r] = [logic.toBits(low, '1'), logic.toBits(high, '0')].map((bits) => bits.slice(signed ? 1 : 0));
    return `${name.endsWith('=') ? l <= r : l < r}`;
  };
}

function shift(name: string, signed: boolean): Operation['reference'] {
  return ([v, count]) => {
    if (logic.isX(count)) return down('X'.repeat(v.length));
    if (count.length > 30) return undefined;
    const places = Number(logic.valueOf(count, false));
    return down(name === 'shl' ? logic.shift(v, places) : logic.shift(v, -places, signed ? v[0] : '0'));
  };
}

function toInteger(type: string): Operation['reference'] {
  return ([v]) => {
    if (v.length > (type === 'signed' ? 32 : 31)) return undefined;
    return `${logic.valueOf(logic.toBits(v), type === 'signed')}`;
  };
}

function signOperations(operand: string, result: string): Operation[] {
  const negated = (v: string) =>
    down(logic.isX(v) ? 'X'.repeat(v.length) : logic.bitsOf(-logic.valueOf(v, true), v.length));
  return [
    operation('- $0', [operand], result, ([v]) => negated(v)),
    operation('abs $0', [operand], result, ([v], [range]) => (logic.toX01(v[0]) === '0' ? like(range, v) : negated(v))),
  ];
}

/** Gives the result the index range of the operand that is a vector, where only one is. */
function keepingRange(original: Operation): Operation {
  const vectors = original.operands.flatMap((type, index) => (isVector(type) ? [index] : []));
  const reference: Operation['reference'] = (operands, ranges) => {
    const elements = original.reference(operands, ranges)?.split(' ')[1];
    return elements && like(ranges[vectors[0]], elements);
  };
  return vectors.length === 1 ? { ...original, reference } : original;
}

const identity = (operand: string, result: string) =>
  operation('+ $0', [operand], result, ([v], [range]) => like(range, v));

const beside = (vector: string, other: string): Pair[] => [
  [vector, other],
  [other, vector],
];

function arithOperations(): Operation[] {
  const vectors = ['unsigned', 'signed'];
  const vectorPairs = vectors.flatMap((l) => vectors.map((r): Pair => [l, r]));
  const integerPairs = vectors.flatMap((vector) => beside(vector, 'integer'));
  const sumPairs = [...vectorPairs, ...integerPairs, ...vectors.flatMap((vector) => beside(vector, 'std_ulogic'))];
  const calculations = (name: string, pairs: Pair[]) =>
    pairs.flatMap((types) =>
      [types.includes('signed') ? 'signed' : 'unsigned', PLAIN].map((result) =>
        operation(`$0 ${name} $1`, types, result, arithmetic(name, types)),
      ),
    );
  return [
    ...calculations('+', sumPairs),
    ...calculations('-', sumPairs),
    ...calculations('*', vectorPairs),
    ...['signed', PLAIN].flatMap((result) => signOperations('signed', result)),
    ...Object.keys(logic.RELATIONS).flatMap((name) =>
      [...vectorPairs, ...integerPairs].map((types) =>
        operation(`$0 ${name} $1`, types, 'boolean', comparison(name, types)),
      ),
    ),
    ...vectors.flatMap((type) => [
      identity(type, type),
      identity(type, PLAIN),
      ...['shl', 'shr'].map((name) =>
        operation(`${name}($0, $1)`, [type, 'unsigned'], type, shift(name, type === 'signed')),
      ),
      operation(`${type === 'signed' ? 'sxt' : 'ext'}($0, $1)`, [PLAIN, 'size'], PLAIN, ([v, n]) =>
        down(word(v, type, +n)),
      ),
    ]),
    ...[...vectors, 'std_ulogic'].map((type) => operation('conv_integer($0)', [type], 'integer', toInteger(type))),
    ...[...vectors, PLAIN].flatMap((result) =>
      [...vectors, 'integer', 'std_ulogic'].map((type) =>
        operation(`conv_${result}($0, $1)`, [type, 'size'], result, ([v, n]) => down(word(v, type, +n)), {
          troublesGhdl: ([v]) => v === '-2147483648',
        }),
      ),
    ),
  ];
}

function plainOperations(type: string): Operation[] {
  const compared: Pair[] = [[type, type], ...beside(type, 'integer')];
  const plain = (types: Pair) => types.map((each) => (each === type ? PLAIN : each));
  return [
    ...['+', '-'].flatMap((name) =>
      [...compared, ...beside(type, 'std_ulogic')].map((types) =>
        keepingRange(operation(`$0 ${name} $1`, plain(types), PLAIN, arithmetic(name, types))),
      ),
    ),
    operation('$0 * $1', [PLAIN, PLAIN], PLAIN, arithmetic('*', [type, type])),
    ...Object.keys(logic.RELATIONS).flatMap((name) =>
      compared.map((types) => operation(`$0 ${name} $1`, plain(types), 'boolean', comparison(name, types))),
    ),
    ...['shl', 'shr'].map((name) =>
      operation(`${name}($0, $1)`, [PLAIN, PLAIN], PLAIN, shift(name, type === 'signed')),
    ),
    operation('conv_integer($0)', [PLAIN], 'integer', toInteger(type)),
    identity(PLAIN, PLAIN),
    ...(type === 'signed' ? signOperations(PLAIN, PLAIN).map(keepingRange) : []),
  ];
}

function miscOperations(): Operation[] {
  const scalar = 'std_ulogic';
  const toBits = "std_logic_vectortobit_vector($0, vx => '1', xflag => true)";
  return [
    ...[PLAIN, 'std_ulogic_vector'].flatMap((type) =>
      Object.keys(logic.GATES).map((gate) =>
        operation(`${gate}_reduce($0)`, [type], scalar, ([v]) => logic.reduce(gate, v)),
      ),
    ),
    operation('fun_wiredx($0, $1)', [scalar, scalar], scalar, ([l, r]) => logic.resolve(l + r)),
    operation('strength_map($0, strn_wlh)', [scalar], scalar, ([v]) => 'UWLH'['UX01'.indexOf(logic.toUX01(v))]),
    operation('drive($0)', ['std_ulogic_vector'], PLAIN, ([v]) => down(v)),
    operation("sense($0, '0', '1', 'H')", ['std_ulogic_vector'], PLAIN, ([v]) =>
      down(v.replaceAll('Z', '0').replaceAll('U', '1').replaceAll('-', 'H')),
    ),
    operation(toBits, [PLAIN], 'bit_vector', ([v]) => down(logic.toBits(v.replace(/[XW]/g, '1')))),
  ];
}

const subject = (name: string, operations: Subject['operations']): Subject => ({
  name,
  packages: [name],
  noNulls: true,
  operations,
});

export const SYNOPSYS: readonly Subject[] = [
  subject('std_logic_arith', arithOperations),
  subject('std_logic_unsigned', () => plainOperations('unsigned')),
  subject('std_logic_signed', () => plainOperations('signed')),
  subject('std_logic_misc', miscOperations),
];
