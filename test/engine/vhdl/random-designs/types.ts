/** The types of a random design, and the package that declares them. */
import { times, type Seeded } from '../../../support/seeded.ts';

export type VectorName = 'std_logic_vector' | 'unsigned' | 'signed' | 'bit_vector';
type SimpleName = 'std_logic' | 'bit' | 'boolean' | 'integer' | 'total' | 'mode' | 'packet' | 'memory';

export interface VectorType {
  readonly name: VectorName;
  readonly width: number;
  readonly low: number;
  readonly ascending: boolean;
}

export type Type = VectorType | { readonly name: SimpleName };

/** A signal, port or variable, or a static part of one. */
export interface Named {
  readonly text: string;
  readonly type: Type;
  /** Resolution leaves its initial value alone. GHDL skips that step for the prefix of an implicit signal. */
  readonly startsAsDeclared?: boolean;
}

export const LOGIC: Type = { name: 'std_logic' };
export const BOOLEAN: Type = { name: 'boolean' };
export const INTEGER: Type = { name: 'integer' };
export const MODE: Type = { name: 'mode' };
export const MODES = ['idle', 'fetch', 'work_on', 'halt'];

export const vector = (name: VectorName, width: number): VectorType => ({ name, width, low: 0, ascending: false });
export const WORD = vector('std_logic_vector', 12);
export const MEMORY_WORDS = 4;
export const PACKET_FIELDS: Record<string, Type> = { valid: LOGIC, size: INTEGER, data: vector('unsigned', 35) };

export const isVector = (type: Type): type is VectorType => 'width' in type;

export const isResolved = ({ name }: Type) => /^(std_logic|std_logic_vector|unsigned|signed|total|memory)$/.test(name);

export const SUPPORT_PACKAGE = `library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all, std.textio.all;
package support is
  type integers is array (natural range <>) of integer;
  function sum (drivers : integers) return integer;
  subtype total is sum integer;
  type mode is (${MODES.join(', ')});
  type packet is record
    valid : std_logic;
    size : integer;
    data : unsigned(34 downto 0);
  end record;
  type memory is array (0 to ${MEMORY_WORDS - 1}) of std_logic_vector(11 downto 0);
  function logic_of (b : boolean) return std_logic;
  function logic_of (b : bit) return std_logic;
  function bit_of (l : std_logic) return bit;
  function image (v : std_logic_vector) return string;
  procedure log (monitor, values : string);
end package;
package body support is
  function sum (drivers : integers) return integer is
    variable result : integer := 0;
  begin
    for i in drivers'range loop result := (result + drivers(i) mod 1000) mod 1000; end loop;
    return result + 1000 * drivers'length;
  end;
  function logic_of (b : boolean) return std_logic is begin if b then return '1'; end if; return '0'; end;
  function logic_of (b : bit) return std_logic is begin return to_stdulogic(b); end;
  function bit_of (l : std_logic) return bit is begin return to_bit(l); end;
  function image (v : std_logic_vector) return string is
    constant names : string(1 to 9) := "UX01ZWLH-";
    variable result : string(1 to v'length);
    variable at : natural := 0;
  begin
    for i in v'range loop at := at + 1; result(at) := names(std_logic'pos(v(i)) + 1); end loop;
    return result;
  end;
  procedure log (monitor, values : string) is
    variable l : line;
  begin
    write(l, monitor & " @" & integer'image(now / 1 ps) & " " & values);
    writeline(output, l);
  end;
end package body;
`;

export const randomWidth = (random: Seeded) => random.pick([1, 2, 3, 4, 4, 8, 8, 13, 31, 32, 33, 53, 64, 65, 100]);

export function randomType(random: Seeded): Type {
  if (random.oneIn(2)) {
    const names = ['bit', 'boolean', 'integer', 'total', 'mode', 'packet', 'memory'] as const;
    return random.oneIn(3) ? LOGIC : { name: random.pick(names) };
  }
  return {
    name: random.pick([
      'std_logic_vector',
      'std_logic_vector',
      'unsigned',
      'unsigned',
      'signed',
      'bit_vector',
    ] as const),
    width: randomWidth(random),
    low: random.pick([0, 0, 1, 5]),
    ascending: random.oneIn(4),
  };
}

export function rangeText({ width, low, ascending }: VectorType): string {
  return ascending ? `${low} to ${low + width - 1}` : `${low + width - 1} downto ${low}`;
}

export const subtypeText = (type: Type) => (isVector(type) ? `${type.name}(${rangeText(type)})` : type.name);

export const elementType = (type: VectorType): Type => (type.name === 'bit_vector' ? { name: 'bit' } : LOGIC);

export function slice(text: string, type: VectorType, offset: number, width: number): Named {
  const part = { ...type, low: type.low + offset, width };
  return { text: `${text}(${rangeText(part)})`, type: part };
}

/** Parts that cover a composite once, from low indices up; nothing for a scalar. */
export function parts(random: Seeded, { text, type }: Named): Named[] {
  if (type.name === 'memory') return times(MEMORY_WORDS, (index) => ({ text: `${text}(${index})`, type: WORD }));
  if (type.name === 'packet') {
    return Object.entries(PACKET_FIELDS).map(([field, type]) => ({ text: `${text}.${field}`, type }));
  }
  if (!isVector(type)) return [];
  const cuts = [...new Set([0, type.width, ...times(2, () => random.below(type.width))])].sort((a, b) => a - b);
  return cuts.slice(1).map((end, index) => {
    const width = end - cuts[index];
    const single = { text: `${text}(${type.low + cuts[index]})`, type: elementType(type) };
    return width === 1 && !random.oneIn(3) ? single : slice(text, type, cuts[index], width);
  });
}

export function literal(random: Seeded, type: Type): string {
  const alphabet = type.name.startsWith('bit')
    ? '01'
    : random.pick([...times(8, () => '01'), '01LH', 'Z', 'UX01ZWLH-']);
  if (isVector(type)) return `${type.name}'("${random.text(type.width, alphabet)}")`;
  switch (type.name) {
    case 'std_logic':
    case 'bit':
      return `${type.name}'('${random.pick(alphabet)}')`;
    case 'boolean':
      return random.pick(['false', 'true']);
    case 'integer':
    case 'total':
      return `${random.below(1000)}`;
    case 'mode':
      return random.pick(MODES);
    case 'packet':
      return `packet'(${Object.values(PACKET_FIELDS).map((field) => literal(random, field))})`;
    case 'memory':
      return `memory'(${times(MEMORY_WORDS, () => literal(random, WORD))})`;
  }
}

/** An expression of type string. */
export function image({ text, type }: Named): string {
  if (type.name === 'bit_vector') return `image(to_stdlogicvector(${text}))`;
  if (isVector(type)) return `image(std_logic_vector(${text}))`;
  if (type.name === 'memory') return times(MEMORY_WORDS, (index) => `image(${text}(${index}))`).join(' & ');
  if (type.name !== 'packet') return `${type.name}'image(${text})`;
  return Object.entries(PACKET_FIELDS)
    .map(([field, type]) => image({ text: `${text}.${field}`, type }))
    .join(' & ');
}
