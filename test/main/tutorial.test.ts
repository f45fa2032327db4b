import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { installedPath } from '../../main/installation.ts';
import { verstak } from '../support/built-command.ts';
import { scratchFolder } from '../support/scratch.ts';

const STEP =
  /Save this as `(?<file>[^`]+)`[^`]*```\w+\n(?<text>[^`]*)|Replace `(?<from>[^`]+)` with `(?<to>[^`]+)`|^\$ verstak (?<line>.*)\n(?<shown>[^$`]*)/gm;

/** In the tutorial, `…` stands for any text. */
const patternOf = (shown: string) =>
  new RegExp(`^${shown.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('…', '[^]*')}$`);

it('prints what the tutorial says, when its steps are followed', async () => {
  const folder = scratchFolder();
  const saved: string[] = [];
  let commands = 0;
  for (const { groups } of readFileSync(installedPath('docs', 'tutorial.md'), 'utf8').matchAll(STEP)) {
    const { file, text, from, to, line, shown } = groups!;
    if (file) {
      writeFileSync(join(folder, file), text);
      saved.push(join(folder, file));
    } else if (from) {
      for (const path of saved) writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
    } else {
      const { out, err } = await verstak(line, folder);
      expect(out + err, line).toMatch(patternOf(shown));
      commands++;
    }
  }
  expect(commands).toBe(6);
});
