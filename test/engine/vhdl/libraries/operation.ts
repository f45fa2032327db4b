/** How the operations of a package are described to the property tests. */

/** An operand: a vector's or scalar's elements as text, or an integer in decimal. */
export type Operand = string;

export interface Range {
  readonly left: number;
  readonly right: number;
  readonly ascending: boolean;
}

export interface Operation {
  /** VHDL, with `$0` and `$1` for the operands. */
  readonly expression: string;
  /** Type names, or `size` (a literal width), `places` (a small natural) or `count` (a small integer). */
  readonly operands: readonly string[];
  readonly result: string;
  /** The result as the bench shows it, or undefined for operands that the operation does not take. */
  readonly reference: (operands: readonly Operand[], ranges: readonly Range[]) => string | undefined;
  readonly sameWidths?: boolean;
  /** The index range of the result is not compared. */
  readonly anyRange?: boolean;
  /** Operands on which GHDL's package crashes or warns without cause; only the reference judges them. */
  readonly troublesGhdl?: (operands: readonly Operand[]) => boolean;
}

export interface Subject {
  readonly name: string;
  /** Packages of `ieee` to use beside std_logic_1164. */
  readonly packages: readonly string[];
  /** Whether `unsigned` and `signed` hold bits. */
  readonly ofBits?: boolean;
  /** Synopsys's packages are undefined on null vectors. */
  readonly noNulls?: boolean;
  readonly operations: (std: '93' | '08') => readonly Operation[];
}

export function operation(
  expression: string,
  operands: readonly string[],
  result: string,
  reference: Operation['reference'],
  traits: Pick<Operation, 'sameWidths' | 'anyRange' | 'troublesGhdl'> = {},
): Operation {
  return { expression, operands, result, reference, ...traits };
}

export const isVector = (type: string) => /signed$|_vector$/.test(type);

/** A vector result indexed down to 0. */
export const down = (elements: string) => (elements ? `${elements.length - 1}:0 ${elements}` : 'null');

/** A vector result indexed like an operand. */
export const like = ({ left, right }: Range, elements: string) => `${left}:${right} ${elements}`;

/** A vector result indexed from 1 upwards. */
export const up = (elements: string) => (elements ? `1:${elements.length} ${elements}` : 'null');
