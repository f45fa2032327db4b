import { describe, expect, it } from 'vitest';
import { analyseDesign, snapshotLibraries } from '../../../../engine/vhdl/analysis/index.ts';
import { standardPackages } from '../../../../engine/vhdl/analysis/standard-packages.ts';
import { loadStandardLibraries } from '../../../../main/standard-libraries.ts';
import { architecture, IEEE } from './support.ts';

/** Walks two graphs side by side. They must agree in every value, and in which objects are one and the same. */
function firstDifference(left, right) {
  const partners = new Map();
  const pending = [[left, right, 'package']];
  for (const [one, other, key] of pending) {
    if (key === 'source' ? one.path !== other.path : typeof one !== 'object' && one !== other)
      return `${key}: ${one} and ${other}`;
    if (typeof one !== 'object' || key === 'source') continue;
    if (partners.has(one)) {
      if (partners.get(one) !== other) return `${key} is no longer shared`;
      continue;
    }
    if (!Array.isArray(one) && key !== 'span') partners.set(one, other);
    for (const name of new Set([...Object.keys(one), ...Object.keys(other)]))
      pending.push([one[name], other[name], name]);
  }
  return undefined;
}

describe.each([
  ['1993', '93'],
  ['2008', '08'],
] as const)('the snapshots of the %s packages', (edition, standard) => {
  const sources = loadStandardLibraries();
  const snapshots = snapshotLibraries(sources, edition);
  const fromSnapshots = (read: string[] = []) => ({
    packages: sources.packages,
    source: (name: string) => (read.push(`source ${name}`), sources.source(name)),
    snapshot: (name: string) => (read.push(name), snapshots.get(name)),
  });

  it('give back what analysis of the sources gives', () => {
    const [original, loaded] = [sources, fromSnapshots()].map((libraries) => {
      const packages = standardPackages(libraries, edition);
      return sources.packages.map((name) => packages.findPackage(name));
    });
    expect(original.filter(Boolean).length).toBeGreaterThan(10);
    expect(firstDifference(original, loaded)).toBeUndefined();
  });

  it('serve a design with no source read, and no package that it does not need', () => {
    const read: string[] = [];
    const text = IEEE + architecture('signal n : unsigned(3 downto 0);', 'n <= n + 1;');
    const { diagnostics } = analyseDesign({
      sources: [{ source: { path: 'n.vhd', text }, library: 'work' }],
      standard,
      libraries: fromSnapshots(read),
    });
    expect(diagnostics).toEqual([]);
    expect(read.filter((name) => name !== 'std.textio').sort()).toEqual([
      'ieee.numeric_std',
      'ieee.std_logic_1164',
      'std.standard',
    ]);
  });
});
