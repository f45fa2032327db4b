/** Cuts a design down while it still shows a fault. */
import { SUPPORT_PACKAGE } from './types.ts';

type Shows = (text: string) => boolean;

/** Tries to drop the pieces that match, many at a time and then fewer. */
function withoutPieces(pieces: string[], droppable: RegExp, sizes: readonly number[], shows: Shows): string {
  let kept = pieces;
  for (const size of sizes) {
    const candidates = kept.flatMap((piece, index) => (droppable.test(piece) ? [index] : []));
    for (let end = candidates.length; end > 0; end -= size) {
      const dropped = candidates.slice(Math.max(0, end - size), end);
      const fewer = kept.map((piece, index) => (dropped.includes(index) ? '' : piece));
      if (shows(fewer.join(''))) kept = fewer;
    }
  }
  return kept.join('');
}

function withoutUnused(text: string): string {
  const units = text.split(/(?=library ieee;)/).filter((unit) => {
    const name = /entity (unit\d)/.exec(unit)?.[1];
    return !name || text.includes(`work.${name}`);
  });
  const used = (unit: string, name: string) => unit.split(new RegExp(`\\b${name}\\b`)).length > 2;
  return units
    .map((unit) => unit.replace(/ *signal (\w+) .*\n/g, (line, name) => (used(unit, name) ? line : '')))
    .join('');
}

function closing(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (text[at] === '(') depth++;
    if (text[at] === ')' && --depth === 0) return at + 1;
  }
  return text.length;
}

/** Replaces each nested expression by a constant, or by a smaller one from inside it. */
function withSimplerExpressions(original: string, shows: Shows): string {
  const group = /(?<![\w')])[\w']*\(/g;
  let text = original;
  for (let match = group.exec(text); match; match = group.exec(text)) {
    const [before, end] = [text.slice(0, match.index), closing(text, group.lastIndex - 1)];
    const inside = text.slice(group.lastIndex, end - 1);
    const inner = [...inside.matchAll(new RegExp(group.source, 'g'))].map(({ index, 0: head }) =>
      inside.slice(index, closing(inside, index + head.length - 1)),
    );
    const simpler = ['true', 'false', '1', "'1'", ...inner.slice(0, 6)].map((part) => before + part + text.slice(end));
    const better = inner.length > 0 && simpler.find(shows);
    if (better) [text, group.lastIndex] = [better, match.index];
  }
  return text;
}

export function shrink(design: string, showsFault: Shows): string {
  const shows = (text: string) => showsFault(SUPPORT_PACKAGE + withoutUnused(text));
  // A port keeps its drivers, or the fault would turn into a known difference of GHDL's.
  const statement = /^ +(?!signal )(?!.*p_(in)?out\d[^;]*<= )\S/;
  const lines = (text: string) => text.split(/(?<=\n)/);
  const fewer = withoutUnused(withoutPieces(lines(design.slice(SUPPORT_PACKAGE.length)), statement, [9, 3, 1], shows));
  const shorter = withoutPieces(fewer.split(/(?<=;| then| else| begin| loop(?!;))/), /^ (?!p_)\S.*[<:]= /, [1], shows);
  const simpler = withSimplerExpressions(shorter, shows);
  return SUPPORT_PACKAGE + withoutUnused(withoutPieces(lines(simpler), statement, [1], shows));
}
