import { describe, expect, it } from 'vitest';
import { formatValue, magnitudeOf, valueMatcher } from '../../../engine/trace/values.ts';
import type { TraceType } from '../../../engine/trace/writer.ts';

const vector = (width: number): TraceType => ({ kind: 'vector', left: width - 1, right: 0, signed: false });
const INTEGER: TraceType = { kind: 'integer', bits: 32 };

describe('a value', () => {
  it.each([
    [vector(10), 0x2a5, 'hex', '2A5'],
    [vector(10), 0x2a5, 'octal', '1245'],
    [vector(10), 5, 'binary', '0000000101'],
    [vector(8), 0xfe, 'signed', '-2'],
    [vector(32), 0xffffffff, 'unsigned', '4294967295'],
    [vector(24), 0x48690a, 'ascii', 'Hi·'],
    [vector(12), 'ZZZZ01X0UUUU', 'hex', 'ZXU'],
    [vector(4), 'ZZZZ', 'unsigned', 'Z'],
    [vector(4), 'HLHL', 'unsigned', '10'],
    [vector(4), 'HLHL', 'binary', 'HLHL'],
    [vector(65), '1'.padEnd(65, '0'), 'unsigned', '18446744073709551616'],
    [INTEGER, -1, 'hex', 'FFFFFFFF'],
    [INTEGER, 200, 'signed', '200'],
    [{ kind: 'integer', bits: 64, unit: 'fs' }, '9223372036854775807', 'hex', '9223372036854775807 fs'],
    [{ kind: 'enumeration', literals: ['idle', 'busy'] }, 1, 'hex', 'busy'],
    [{ kind: 'logic' }, 4, 'hex', 'Z'],
  ] as const)('%o %s shows in %s as %s', (type, value, radix, text) => {
    expect(formatValue(type, value, radix)).toBe(text);
    expect(valueMatcher(type, radix, text.toLowerCase())(value)).toBe(true);
  });

  it('is found however its digits are typed, and not by other digits', () => {
    for (const typed of ['ff', '0x00FF', '00_ff', ' "FF" ']) {
      expect([0xff, 0xf, 0xff00].map(valueMatcher(vector(16), 'hex', typed))).toEqual([true, false, false]);
    }
    expect([0xfe, 2].map(valueMatcher(vector(8), 'signed', '-2'))).toEqual([true, false]);
    expect(['XXXXXXXX', 0].map(valueMatcher(vector(8), 'hex', 'x'))).toEqual([true, false]);
  });

  it('has a height only where it is a number', () => {
    expect(magnitudeOf(vector(8), 0x80, 'signed')).toBe(-128);
    expect(magnitudeOf(vector(40), '1'.repeat(40), 'hex')).toBe(2 ** 40 - 1);
    expect(magnitudeOf(vector(4), '01X0', 'hex')).toBeNaN();
  });
});
