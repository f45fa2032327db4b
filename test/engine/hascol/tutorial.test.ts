import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { installedPath } from '../../../main/installation.ts';
import { rowsOf } from './devices.ts';

it('prints for each device of the tutorial what the tutorial says', () => {
  const text = readFileSync(installedPath('docs', 'hascol-tutorial.md'), 'utf8');
  const blocks = (kind: string) =>
    [...text.matchAll(new RegExp(`\`\`\`${kind}\\n([^\`]*)`, 'g'))].map(([, body]) => body);
  const printed = blocks('hascol').map((device) =>
    ['cycle,channel,value', ...rowsOf(device, blocks('csv')[0]), ''].join('\n'),
  );
  expect(printed).toEqual(blocks('output'));
  expect(printed).toHaveLength(3);
});
