import ELK, { type ELK as Layouter } from 'elkjs/lib/elk-api.js';

/** Of the monospaced font at 11 pixels. */
export const CHARACTER_WIDTH = 6.7;

export function createElk(): Layouter {
  return new ELK({ workerFactory: () => new Worker(new URL('elkjs/lib/elk-worker.min.js', import.meta.url)) });
}
