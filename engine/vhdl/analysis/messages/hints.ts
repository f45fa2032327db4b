/** Advice that goes with several messages. */

const CONVERSIONS: Readonly<Record<string, string | undefined>> = {
  'integer>std_logic_vector': 'std_logic_vector(to_unsigned(x, width))',
  'integer>unsigned': 'to_unsigned(x, width)',
  'integer>signed': 'to_signed(x, width)',
  'integer>real': 'real(x), or write the number with a point',
  'integer>string': "integer'image(x)",
  'integer>time': 'x * 1 ns, or give the number a unit',
  'real>integer': 'integer(x)',
  'real>time': 'x * 1 ns, or give the number a unit',
  'time>integer': 'x / 1 ns',
  'std_logic_vector>integer': 'to_integer(unsigned(x))',
  'std_logic_vector>unsigned': 'unsigned(x)',
  'std_logic_vector>signed': 'signed(x)',
  'std_logic_vector>bit_vector': 'to_bitvector(x)',
  'unsigned>integer': 'to_integer(x)',
  'unsigned>std_logic_vector': 'std_logic_vector(x)',
  'unsigned>signed': 'signed(x)',
  'signed>integer': 'to_integer(x)',
  'signed>std_logic_vector': 'std_logic_vector(x)',
  'signed>unsigned': 'unsigned(x)',
  'bit_vector>std_logic_vector': 'to_stdlogicvector(x)',
  'bit>std_logic': 'to_stdulogic(x)',
  'std_logic>bit': 'to_bit(x)',
  'std_logic>boolean': "x = '1'",
  'bit>boolean': "x = '1'",
  'boolean>std_logic': "'1' when x else '0'",
  'boolean>bit': "'1' when x else '0'",
};

export function didYouMean(suggestion: string | undefined): string | undefined {
  return suggestion && `Did you mean '${suggestion}'?`;
}

export const hints = {
  didYouMean,
  addLibrary: (library: string): string => `Add 'library ${library};' before this unit.`,
  addUse: (unit: string, needsLibrary: boolean): string =>
    `Add '${needsLibrary ? `library ${unit.split('.')[0]}; ` : ''}use ${unit}.all;' before this unit.`,
  nameThroughWork: (kind: 'entity' | 'package', name: string): string =>
    kind === 'entity'
      ? `To use that entity, write 'entity work.${name}', or declare a component for it.`
      : `Write 'work.${name}'.`,
  needs2008: (): string => 'It came with VHDL-2008: use --std 08, or leave --std out.',
  conversion: (from: string, to: string): string | undefined => {
    const conversion = CONVERSIONS[`${from}>${to}`];
    return conversion && `Convert it: ${conversion}.`;
  },
  singleQuotes: (): string => "One bit or character goes in single quotes: '1'.",
  doubleQuotes: (): string => `A vector goes in double quotes: "1". To fill it, write (others => '1').`,
  oneElementAggregate: (): string => 'An aggregate of one element must name it: (0 => x).',
  vectorArithmetic: (): string =>
    'A std_logic_vector is not a number. Use ieee.numeric_std and write unsigned(x) or signed(x).',
  mixedArithmetic: (): string => 'Integers and reals do not mix: convert with real(x) or integer(x).',
  mixedSigns: (): string => 'Convert one operand, so that both are signed or both unsigned.',
  compareLogic: (): string => "Compare the std_logic operand first: x = '1'.",
  imageOf: (): string => "To put a value in a string, write to_string(x) or integer'image(x).",
  candidate: (overload: string): string => `candidate: ${overload}`,
  moreCandidates: (count: number): string => `and ${count} more`,
};
