/** Cuts a design down while it still shows a fault. */
import { SUPPORT_PACKAGE } from './types.ts';

type Shows = (text: string) => boolean;

function withoutPieces(pieces: string[], sizes: readonly number[], shows: Shows): string {
  let kept = pieces;
  for (const size of sizes) {
    for (let start = kept.length - size; start >= 0; start--) {
      const fewer = kept.toSpliced(start, size);
      if (fewer.length < kept.length && shows(fewer.join(''))) kept = fewer;
    }
  }
  return kept.join('');
}

function closing(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (text[at] === '(') depth++;
    if (text[at] === ')' && --depth === 0) return at + 1;
  }
  return text.length;
}

/** Replaces each call or bracketed expression by a constant, or by a smaller one from inside it. */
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
    const better = simpler.find(shows);
    if (better) [text, group.lastIndex] = [better, match.index];
  }
  return text;
}

export function shrink(design: string, showsFault: Shows): string {
  const shows = (text: string) => showsFault(SUPPORT_PACKAGE + text);
  let text = design.slice(SUPPORT_PACKAGE.length);
  for (let before = ''; text !== before;) {
    before = text;
    text = withoutPieces(text.split(/(?<=\n)/), [1, 1, 2, 6], shows);
    text = withoutPieces(text.split(/(?<=;| then| else| begin| loop(?!;))/), [1, 2, 3], shows);
    text = withSimplerExpressions(text, shows);
  }
  return SUPPORT_PACKAGE + text;
}
