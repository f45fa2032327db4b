import { PIPELINES_SCOPE } from '../../engine/trace/device-layout.ts';
import type { Waves } from '../waves/waves.svelte.ts';

/** Whether the run that the waveforms show recorded the stages of its pipelines. */
export function hasPipelines({ run, allRoots }: Waves): boolean {
  return run !== undefined && allRoots.some(({ path }) => path[0] === PIPELINES_SCOPE);
}
