/** What the cells of the pipeline chart say. */
import type { PipelineCell } from '../../engine/core/pipeline-table.ts';

export function cellText({ state, item, label, title, cause, hazard }: PipelineCell, noun: string): string {
  if (state === 'empty' || state === 'bubble') return cause ? `${state}: ${cause}` : state;
  const fate = {
    moving: undefined,
    stalled: `stalled ${cause ? `on ${cause}` : `behind another ${noun}`}`,
    flushed: cause ? `flushed by ${cause}` : 'flushed',
  }[state];
  return [title ?? `${noun} ${label ?? item}`, fate, hazard && `hazard: ${hazard}`].filter(Boolean).join(', ');
}
