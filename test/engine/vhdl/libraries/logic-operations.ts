/** The operations of std_logic_1164. */
import { down, like, operation, up, type Operation, type Range, type Subject } from './operation.ts';
import * as logic from './reference.ts';

const SCALAR = 'std_ulogic';

/** Operators that the numeric packages repeat for their own vectors. */
export function logicalOperations(vector: string, scalar: string, std: string, indexed: typeof up): Operation[] {
  const operations = [operation('not $0', [vector], vector, ([l]) => indexed(logic.not(l)))];
  for (const [name, gate] of Object.entries(logic.GATES)) {
    const binary = `$0 ${name} $1`;
    const pairwise: Operation['reference'] = ([l, r]) => indexed(logic.each(l, (e, index) => gate(e, r[index])));
    operations.push(operation(binary, [vector, vector], vector, pairwise, { sameWidths: true }));
    if (std === '93') continue;
    const against = (elements: string, range: Range, value: string) => {
      const result = logic.each(elements, (e) => gate(e, value));
      return scalar === 'bit' && result ? like(range, result) : up(result);
    };
    operations.push(
      operation(binary, [vector, scalar], vector, ([l, r], ranges) => against(l, ranges[0], r)),
      operation(binary, [scalar, vector], vector, ([l, r], ranges) => against(r, ranges[1], l)),
      operation(`${name} $0`, [vector], scalar, ([l]) => logic.reduce(name, l)),
    );
  }
  return operations;
}

export const STRIPPERS = { to_x01: logic.toX01, to_x01z: logic.toX01Z, to_ux01: logic.toUX01 };

export function digitOperations(vector: string, fill: (elements: string) => string): Operation[] {
  const digits = (name: string, bits: number) =>
    operation(`${name}($0)`, [vector], 'string', ([v]) => (v ? logic.digits(v, bits, fill(v)) : undefined));
  return [operation('to_string($0)', [vector], 'string', ([v]) => v), digits('to_ostring', 3), digits('to_hstring', 4)];
}

export const zeroOrFloating = (elements: string) => (elements[0] === 'Z' ? 'Z' : '0');

function vectorOperations(vector: string, std: string): Operation[] {
  return [
    ...logicalOperations(vector, SCALAR, std, up),
    ...Object.entries(STRIPPERS).flatMap(([name, strip]) => [
      operation(`${name}($0)`, [vector], vector, ([v]) => up(strip(v))),
      operation(`${name}($0)`, ['bit_vector'], vector, ([v]) => up(v)),
    ]),
    operation('is_x($0)', [vector], 'boolean', ([v]) => `${logic.isX(v)}`),
    operation('to_bitvector($0)', [vector], 'bit_vector', ([v]) => down(logic.toBits(v))),
    operation('to_bitvector($0, $1)', [vector, 'bit'], 'bit_vector', ([v, x]) => down(logic.toBits(v, x))),
    operation('$0 = $1', [vector, vector], 'boolean', ([l, r]) => `${l === r}`),
    operation('$0 /= $1', [vector, vector], 'boolean', ([l, r]) => `${l !== r}`, { sameWidths: true }),
    operation('$0 < $1', [vector, vector], 'boolean', ([l, r]) => `${positions(l) < positions(r)}`),
    operation('$0 >= $1', [vector, vector], 'boolean', ([l, r]) => `${positions(l) >= positions(r)}`),
    operation('$0 & $1', [vector, vector], vector, ([l, r]) => up(l + r), { anyRange: true }),
  ];
}

const positions = (elements: string) => logic.each(elements, (e) => `${logic.NINE_VALUES.indexOf(e)}`);

function scalarOperations(): Operation[] {
  return [
    operation('not $0', [SCALAR], SCALAR, ([l]) => logic.not(l)),
    ...Object.entries(logic.GATES).map(([name, gate]) =>
      operation(`$0 ${name} $1`, [SCALAR, SCALAR], SCALAR, ([l, r]) => gate(l, r)),
    ),
    ...Object.entries(STRIPPERS).flatMap(([name, strip]) =>
      [SCALAR, 'bit'].map((type) => operation(`${name}($0)`, [type], SCALAR, ([v]) => strip(v))),
    ),
    operation('is_x($0)', [SCALAR], 'boolean', ([v]) => `${logic.isX(v)}`),
    operation('to_bit($0, $1)', [SCALAR, 'bit'], 'bit', ([v, x]) => logic.toBits(v, x)),
    operation('to_stdulogic($0)', ['bit'], SCALAR, ([v]) => v),
  ];
}

function addedBy2008(vector: string): Operation[] {
  const matching: Operation['reference'] = ([l, r]) =>
    logic.reduce(
      'and',
      logic.each(l, (e, index) => logic.matchEqual(e, r[index])),
    );
  return [
    ...Object.entries(logic.SHIFTS).map(([name, move]) =>
      operation(`$0 ${name} $1`, [vector, 'count'], vector, ([v, n]) => (v ? up(move(v, +n)) : undefined)),
    ),
    operation('to_01($0, $1)', [vector, SCALAR], vector, ([v, x]) => down(logic.to01(v, x))),
    operation('to_01($0, $1)', [SCALAR, SCALAR], SCALAR, ([v, x]) => logic.to01(v, x)),
    operation('to_01($0)', ['bit_vector'], vector, ([v]) => down(v)),
    operation('?? $0', [SCALAR], 'boolean', ([v]) => `${logic.toX01(v) === '1'}`),
    operation('$0 ?= $1', [SCALAR, SCALAR], SCALAR, ([l, r]) => logic.matchEqual(l, r)),
    operation('$0 ?= $1', [vector, vector], SCALAR, matching, { sameWidths: true }),
    ...digitOperations(vector, zeroOrFloating),
  ];
}

export const STD_LOGIC_1164: Subject = {
  name: 'std_logic_1164',
  packages: [],
  operations: (std) => [
    ...scalarOperations(),
    ...vectorOperations('std_logic_vector', std),
    ...(std === '93' ? vectorOperations('std_ulogic_vector', std) : addedBy2008('std_ulogic_vector')),
    operation('resolved($0)', ['std_ulogic_vector'], SCALAR, ([v]) => logic.resolve(v)),
    operation('to_stdlogicvector($0)', ['bit_vector'], 'std_logic_vector', ([v]) => down(v)),
    operation('to_stdlogicvector($0)', ['std_ulogic_vector'], 'std_logic_vector', ([v]) => down(v)),
    operation('to_stdulogicvector($0)', ['bit_vector'], 'std_ulogic_vector', ([v]) => down(v)),
    operation('to_stdulogicvector($0)', ['std_logic_vector'], 'std_ulogic_vector', ([v]) => down(v)),
  ],
};
