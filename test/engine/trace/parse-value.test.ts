import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseValue } from '../../../engine/trace/parse-value.ts';
import { formatValue } from '../../../engine/trace/values.ts';
import type { TraceType } from '../../../engine/trace/writer.ts';

const vector = (width: number): TraceType => ({ kind: 'vector', left: width - 1, right: 0, signed: false });

it('a vector is read back as it is shown, on both sides of 32 bits', () => {
  const radix = fc.constantFrom('hex', 'octal', 'binary', 'signed', 'unsigned' as const);
  const property = fc.property(fc.stringMatching(/^[01]{1,70}$/, { size: 'large' }), radix, (bits, radix) => {
    const value = bits.length <= 32 ? parseInt(bits, 2) : bits;
    return parseValue(vector(bits.length), formatValue(vector(bits.length), value, radix), radix) === value;
  });
  fc.assert(property, { seed: 1 });
});

it.each([
  [vector(4), 'z', 'hex', 'ZZZZ'],
  [vector(4), '"01x-"', 'hex', '01X-'],
  [vector(4), '0xA', 'unsigned', 10],
  [vector(16), 'Hi', 'ascii', 0x4869],
  [vector(4), '10', 'hex', undefined],
  [vector(4), '8', 'signed', undefined],
  [vector(4), '', 'hex', undefined],
  [{ kind: 'logic' }, "'h'", 'hex', 7],
  [{ kind: 'logic' }, '01', 'hex', undefined],
  [{ kind: 'enumeration', literals: ['idle', 'busy'] }, 'BUSY', 'hex', 1],
  [{ kind: 'enumeration', literals: ['false', 'true'] }, '1', 'hex', 1],
  [{ kind: 'integer', bits: 32 }, 'FFFFFFFF', 'hex', -1],
  [{ kind: 'integer', bits: 32 }, '2147483648', 'signed', undefined],
  [{ kind: 'integer', bits: 64, unit: 'fs' }, '5 fs', 'signed', 5n],
  [{ kind: 'real' }, '1.5e3', 'signed', 1500],
] as const)('%o typed as %s in %s is %s', (type, text, radix, value) => {
  expect(parseValue(type, text, radix)).toBe(value);
});
