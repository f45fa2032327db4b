import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { installedPath } from '../../main/installation.ts';
import { verstak } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch.ts';

const example = (name: string) => readFileSync(installedPath('examples', 'hascol-rv32i', name), 'utf8');
const CORE = example('rv32i.hascol');
const project = (core = CORE) => scratchFolder({ 'rv32i.hascol': core, 'verstak.json': example('verstak.json') });

describe('verify', () => {
  it('finds a fault in a HaSCoL core, names the intended situation, and leaves a program that shows it again', async () => {
    const folder = project(CORE.replace('Word(integer(8)(word))', 'Word(word[7:0])'));
    const { status, out } = await verstak('verify --count 100 --wave failure.vcd --json', folder);
    const { failure } = JSON.parse(out).verification;
    expect(status).toBe(1);
    expect(failure.shrunk).toMatchObject({ subject: 'register', instruction: expect.stringMatching(/^lb /) });
    expect(failure.shrunk.size).toBeLessThan(8);
    expect(failure.intention.case).toBeGreaterThan(0);
    expect(readFileSync(join(folder, 'failure.vcd'), 'utf8')).toContain('retire_valid');

    const again = 'verify --program failures/shrunk.s';
    expect(await verstak(again, folder)).toMatchObject({ status: 1, codes: ['divergence'] });
    const mended = scratchFolder({
      'rv32i.hascol': CORE,
      'verstak.json': example('verstak.json'),
      'failures/shrunk.s': readFileSync(join(folder, 'failures', 'shrunk.s'), 'utf8'),
    });
    expect(await verstak(again, mended)).toMatchObject({ status: 0 });
  });

  it.each([
    ['verify --strategy clever', 'usage'],
    ['verify --count many', 'usage'],
    ['verify --top other', 'no-core'],
    ['verify -g depth=3', 'unknown-generic'],
    ['verify --program absent.s', 'file-access'],
  ])('refuses %s', async (line, code) => {
    expect(await verstak(line, project())).toMatchObject({ status: 2, codes: [code] });
  });

  it('says what a core is, where there is none', async () => {
    const { status, err } = await verstak('verify', scratchFolder({ 'a.vhd': 'entity a is end;' }));
    expect([status, err]).toEqual([2, expect.stringContaining('retire_valid')]);
  });
});
