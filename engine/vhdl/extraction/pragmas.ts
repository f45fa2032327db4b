/** The stretches of a source between `-- synthesis translate_off` and `translate_on`. */
import type { SourceText, Span } from '../../core/source.ts';

const PRAGMA = /--[ \t]*\w+[ \t]+(?:translate|synthesis)[_ ](off|on)\b/gi;

const pragmas = new WeakMap<SourceText, { readonly index: number; readonly isOff: boolean }[]>();

export function isForSimulation({ source, start }: Span): boolean {
  if (!pragmas.has(source)) {
    pragmas.set(
      source,
      [...source.text.matchAll(PRAGMA)].map(({ index, 1: state }) => ({ index, isOff: state.toLowerCase() === 'off' })),
    );
  }
  return pragmas.get(source)!.findLast(({ index }) => index < start)?.isOff ?? false;
}
