import { createHash } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyseDesign, type AnalysisStore } from '../../../../engine/vhdl/index.ts';
import { installedPath } from '../../../../main/installation.ts';
import { loadStandardLibraries } from '../../../../main/standard-libraries.ts';
import { randomDesign } from '../random-designs/design.ts';

function memoryStore() {
  const entries = new Map<string, string>();
  const written: string[] = [];
  const store: AnalysisStore = {
    hash: (text) => createHash('sha1').update(text).digest('hex'),
    read: (key) => entries.get(key),
    write: (key, content) => void (entries.set(key, content), written.push(key)),
  };
  return { store, written, entries };
}

function analyse(files: Record<string, string>, store?: AnalysisStore) {
  const sources = Object.entries(files).map(([path, text]) => ({ source: { path, text }, library: 'work' }));
  return analyseDesign({ sources, libraries: loadStandardLibraries(), store });
}

/** Where two models differ, if they do. What has a name must correspond one to one. */
function difference(left, right, path = 'design', pairs = new Map()): string | undefined {
  if (left === right) return undefined;
  if (typeof left !== 'object' || typeof right !== 'object') return `${path}: ${left} and ${right}`;
  if (pairs.has(left)) return pairs.get(left) === right || !('name' in left) ? undefined : `${path} is another object`;
  pairs.set(left, right);
  for (const key of new Set([...Object.keys(left), ...Object.keys(right)])) {
    const found = difference(left[key], right[key], `${path}.${key}`, pairs);
    if (found) return found;
  }
  return undefined;
}

function expectAsFresh(files: Record<string, string>, store: AnalysisStore) {
  const [cached, fresh] = [analyse(files, store), analyse(files)];
  expect(cached.diagnostics).toEqual(fresh.diagnostics);
  expect(difference(fresh.design.units, cached.design.units)).toBeUndefined();
  return cached;
}

const filesOf = (pattern: string) =>
  Object.fromEntries(globSync(installedPath(pattern)).map((path) => [path, readFileSync(path, 'utf8')]));

const PROJECT = {
  'widths.vhd': `package widths is
    constant width : natural := 4;
    procedure pause;
    function twice (n : integer) return integer;
  end;`,
  'bodies.vhd': `package body widths is
    procedure pause is begin report "none"; end;
    function twice (n : integer) return integer is begin return 2 * n; end;
  end;`,
  'user.vhd': `use work.widths.all;
  entity user is port (q : out bit_vector(width - 1 downto 0)); end;
  architecture rtl of user is signal s : bit; begin
    process (s) begin q <= "0101"; pause; outer : loop exit outer when twice(1) = 2; end loop; s <= q(0); end process;
  end;`,
  'other.vhd': `entity other is end; architecture rtl of other is signal s : bit; begin s <= not s after 1 ns; end;`,
};

function afterEdit(file: keyof typeof PROJECT, from: string, to: string) {
  const { store, written } = memoryStore();
  analyse(PROJECT, store);
  written.length = 0;
  const { diagnostics } = expectAsFresh({ ...PROJECT, [file]: PROJECT[file].replace(from, to) }, store);
  return { rewritten: written.length, codes: diagnostics.map(({ code }) => code) };
}

describe('the analysis cache', () => {
  test.each(['examples/mips-core/**/*.vhd', 'examples/uart/*.vhd', 'test/benchmarks/designs/{system,software}.vhd'])(
    'gives the model that a fresh analysis gives, for %s',
    (pattern) => {
      const { store, written } = memoryStore();
      analyse(filesOf(pattern), store);
      expect(written.splice(0).length).toBeGreaterThan(0);
      expectAsFresh(filesOf(pattern), store);
      expect(written).toEqual([]);
    },
  );

  test('gives the model that a fresh analysis gives, for random designs', () => {
    for (let seed = 1; seed <= 20; seed++) {
      const { store } = memoryStore();
      const files = { 'bench.vhd': randomDesign(seed).text };
      analyse(files, store);
      expectAsFresh(files, store);
    }
  });

  test('is read in place of analysing', () => {
    const { store, entries } = memoryStore();
    analyse(PROJECT, store);
    for (const [key, content] of entries) entries.set(key, content.replace('"1000000"', '"7"'));
    expect(difference(analyse(PROJECT).design.units, analyse(PROJECT, store).design.units)).toBeDefined();
  });

  test('redoes an edited file alone', () => {
    expect(afterEdit('other.vhd', '1 ns', '2 ns')).toEqual({ rewritten: 1, codes: [] });
  });

  test('redoes what depends on an edited package, and nothing else', () => {
    expect(afterEdit('widths.vhd', 'natural', 'positive')).toEqual({ rewritten: 2, codes: [] });
  });

  test('finds the error that an edit causes in a file that has not changed', () => {
    expect(afterEdit('widths.vhd', ':= 4', ':= 5').codes).toHaveLength(1);
  });

  test('still checks the calls of a stored body against the procedures as they are now', () => {
    expect(afterEdit('bodies.vhd', 'report "none"', 'wait').codes).toHaveLength(1);
  });
});
