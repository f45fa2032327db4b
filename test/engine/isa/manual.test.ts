import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { load, stepsOf } from './specifications.ts';

it('loads and runs the two listings of the manual as one specification', () => {
  const page = readFileSync(`${import.meta.dirname}/../../../docs/specifications.md`, 'utf8');
  const [nml, mmu] = [...page.matchAll(/^```\n([^]*?)^```/gm)].map(([, listing]) => listing);
  const { specification, diagnostics } = load({ 'p.nml': nml, 'p.mmu': mmu });
  expect(diagnostics).toEqual([]);
  expect(stepsOf(specification, 'plus w1, w2').steps).toMatchObject([{ text: 'plus w1, w2' }]);
});
