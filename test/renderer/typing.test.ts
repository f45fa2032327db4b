import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { smallestChange } from '../../renderer/editor/positions.ts';
import { vhdlLanguage } from '../../renderer/editor/vhdl-language.ts';
import { LineEditor, splitKeys } from '../../renderer/terminal/line-editor.ts';

const [UP, DOWN, LEFT, HOME, DELETE] = ['\x1b[A', '\x1b[B', '\x1b[D', '\x1b[H', '\x1b[3~'];

describe('the terminal’s line', () => {
  it.each([
    [`sm${LEFT}i`, 'si|m'],
    [`xsim${HOME}${DELETE}`, '|sim'],
    ['sim a😀\x7f', 'sim a|'],
    ['sim one two \x17', 'sim one |'],
    [`new${UP}${UP}${UP}`, 'first|'],
    [`new${UP}${DOWN}${DOWN}`, 'new|'],
    ['a\x1b[15~\x07b', 'ab|'],
  ])('after %j is %s', (typed, expected) => {
    const line = new LineEditor(['first', 'second']);
    for (const key of splitKeys(typed)) line.press(key);
    expect(`${line.before}|${line.after}`).toBe(expected);
  });
});

describe('the editor', () => {
  it('tells the tick of an attribute from a character', () => {
    const text = `x <= t'('"') when a'range = "--" else 16#F#; -- it's`;
    const tokens: string[] = [];
    vhdlLanguage.parser.parse(text).iterate({
      enter: ({ name, from, to }) =>
        void (/string|comment|attribute|number/.test(name) && tokens.push(text.slice(from, to))),
    });
    expect(tokens).toEqual([`'"'`, 'range', '"--"', '16#F#', "-- it's"]);
  });

  it('reaches any text by its smallest change', () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'b') });
    const property = fc.property(text, text, (before, after) => {
      const { from, to, insert } = smallestChange(before, after);
      return from <= to && before.slice(0, from) + insert + before.slice(to) === after;
    });
    fc.assert(property, { seed: 1 });
    expect(smallestChange('one two', 'one, two')).toEqual({ from: 3, to: 3, insert: ',' });
  });
});
