/** How much garbage the process may hold. */
import { setFlagsFromString } from 'node:v8';

/**
 * On a machine with memory to spare, V8 lets a heap reach four times what is live before it collects. Work that goes on
 * for long then holds hundreds of megabytes that it does not need. This applies to every thread.
 */
export function keepHeapsSmall(): void {
  setFlagsFromString('--heap-growing-percent=50');
}

/** For the young objects of each thread that stays. By default V8 would fill eight times as much with garbage. */
export const SMALL_YOUNG_MEGABYTES = 24;
