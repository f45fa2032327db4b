import { hash } from 'node:crypto';

export function contentHash(bytes: Uint8Array): string {
  return hash('sha256', bytes);
}
