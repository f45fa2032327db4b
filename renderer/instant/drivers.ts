/** Which of a signal's drivers are worth reading. */
import type { Cause, Explanation } from '../../engine/vhdl/index.ts';
import { bitsOf, LOGIC_CHARACTERS } from '../../engine/trace/values.ts';

const STRONG = /[UX01-]/;

/** Those that act where the signal is unknown come first, and those that give only Z are kept apart. */
export function sortDrivers({ type, value, causes }: Explanation): { acting: Cause[]; floating: Cause[] } {
  if (causes.length < 2 || (type.kind !== 'logic' && type.kind !== 'vector'))
    return { acting: [...causes], floating: [] };
  const lettersOf = (given: typeof value): string =>
    type.kind === 'logic' ? LOGIC_CHARACTERS[given as number] : bitsOf(type, given);
  const unknown = [...lettersOf(value)].flatMap((letter, place) => (/[UXW]/.test(letter) ? place : []));
  function rank(cause: Cause): number {
    const letters = lettersOf(cause.value);
    const places = unknown.filter((place) => STRONG.test(letters[place]));
    return places.length > 0 ? places[0] : letters.length + Number(!STRONG.test(letters));
  }
  const isFloating = (cause: Cause): boolean => /^Z+$/.test(lettersOf(cause.value));
  return {
    acting: causes.filter((cause) => !isFloating(cause)).sort((a, b) => rank(a) - rank(b)),
    floating: causes.filter(isFloating),
  };
}
