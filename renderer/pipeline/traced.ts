import { PIPELINES_SCOPE } from '../../engine/trace/device-layout.ts';
import type { Waves } from '../waves/waves.svelte.ts';

/** Whether the run that the waveforms show recorded the stages of its pipelines. */
export function hasPipelines({ run, roots }: Waves): boolean {
  return run !== undefined && roots.some(({ path }) => path[0] === PIPELINES_SCOPE);
}
