import { expect, it } from 'vitest';
import { flowsOf, sliceOf } from '../../../engine/cosim/slice.ts';
import { Reference } from '../../../engine/cosim/reference.ts';
import { bundled, programOf } from '../isa/specifications.ts';

const LINES = [
  'addi x1, x0, 1',
  'addi x1, x0, 2',
  'addi x2, x0, 3',
  'add x1, x1, x1',
  'addi x3, x2, 4',
  'add x4, x1, x0',
];

it.each([
  [1, [1, 3, 5]],
  [2, [1, 2, 3, 4, 5]],
])('a slice of the last %i keeps them and the latest writers of what they read', (window, kept) => {
  const specification = bundled('rv32i');
  const flows = flowsOf(new Reference(specification), programOf(specification, LINES.join('\n')), LINES.length);
  const slice = sliceOf(flows, window);
  expect(flows.flatMap(({ pc }, line) => (slice.has(pc) ? line : []))).toEqual(kept);
});
