/** Fields that many requests share. */
import * as z from 'zod';
import { MAX_TIME } from '../../engine/core/time.ts';

export const id = z.int().positive();
export const path = z.string().min(1).max(4096);
export const time = z
  .string()
  .refine((text) => /^\d{1,19}$/.test(text) && BigInt(text) <= MAX_TIME, 'expected a time in femtoseconds');
export const signal = z.array(z.string()).max(1000).readonly();
