import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { locate } from '../../../engine/core/source.ts';
import { simulateVhdl } from '../../../engine/vhdl/index.ts';
import { benchSkeleton, Navigator } from '../../../engine/vhdl/navigation/index.ts';
import { installedPath } from '../../../main/installation.ts';
import { loadStandardLibraries } from '../../../main/standard-libraries.ts';

const PARTS = `package unused is constant width : natural := 1; end;
package parts is
  constant Width : natural := 8;
  type pair is record low, high : bit; end record;
  function twice (n : integer) return integer;
  function twice (r : real) return real;
end;
entity cell is port (data : in bit); end;`;

/** The `|` is the caret. */
function at(statements: string) {
  const marked = `library ieee; use ieee.numeric_std.all, work.parts.all;
entity top is port (clock : in bit); end;
architecture a of top is
  signal data, shadowed : pair;
begin
  process is variable shadowed : bit; begin
    ${statements.startsWith('u :') ? '' : statements}
  end process;
  ${statements.startsWith('u :') ? statements : ''}
end;`;
  const source = { path: 'top', text: marked.replace('|', '') };
  return new Navigator([source, { path: 'parts', text: PARTS }], loadStandardLibraries(), source, marked.indexOf('|'));
}

describe('a name', () => {
  it.each([
    ['x := clo|ck;', ['port top:2']],
    ['x := |shadowed;', ['variable top:6']],
    ['x := WIDTH|;', ['constant parts:3']],
    ['x := work.unused.wid|th;', ['constant parts:1']],
    ['x := data.hi|gh;', ['field parts:4']],
    ['x := tw|ice(1);', ['function parts:5', 'function parts:6']],
    ['for data in 1 to 2 loop x := da|ta; end loop;', ['loop parameter top:7']],
    ['u : entity work.ce|ll;', ['entity parts:8']],
    ['u : entity work.cell port map (da|ta => data.low);', ['port parts:8']],
    ['u : entity work.cell port map (data => da|ta.low);', ['signal top:4']],
    ['if clo|ck = (', ['port top:2']],
    ['x := unkno|wn;', []],
  ])('in "%s" leads to %j', (statements, expected) => {
    const found = at(statements)
      .definitions()
      .map(({ kind, nameSpan }) => `${kind} ${nameSpan.source.path}:${locate(nameSpan).line}`);
    expect(found).toEqual(expected);
  });

  it('is completed from what is visible, also on an unfinished line', () => {
    const names = (statements: string) =>
      at(statements)
        .visible()
        .map(({ name }) => name);
    expect(names('x := |')).toEqual(expect.arrayContaining(['shadowed', 'clock', 'twice', 'to_integer', 'natural']));
    expect(names('x := |')).not.toContain('std_logic_vector');
    expect(names('x := data.|')).toEqual(['low', 'high']);
  });

  it('of a port is traced under the labels of its entity’s instances', () => {
    const navigator = at('u : entity work.cell port map (da|ta => clock);');
    expect(navigator.traceScopesOf(navigator.definitions()[0])).toEqual(['cell', 'u']);
  });
});

describe('a test bench skeleton', () => {
  const awkward = `library ieee; use ieee.std_logic_1164.all;
    entity Awkward is
      generic (depth : positive; step : integer range 3 to 9; title : string; fast : boolean := true);
      port (clk_i, rst_n, clk_en : in std_logic; wide : in std_logic_vector; count : out natural range 0 to depth);
    end;
    architecture a of awkward is begin assert rst_n = '0' or now >= 20 ns severity failure; end;`;
  const examples = readdirSync(installedPath('examples'), { recursive: true, encoding: 'utf8' })
    .filter((path) => /counter\.vhd|uart_.x\.vhd|register\.vhd/.test(path))
    .map((path) => ({ path, text: readFileSync(installedPath('examples', path), 'utf8') }));

  it.each([{ path: 'awkward', text: awkward }, ...examples])('for $path runs to its end', (source) => {
    const { name, text } = benchSkeleton(source, 0)!;
    const sources = [source, { path: name, text }].map((each) => ({ source: each, library: 'work' }));
    const host = { files: { open: () => ({ refused: 'no files' }) }, report() {}, output() {} };
    const result = simulateVhdl({ sources, libraries: loadStandardLibraries() }, { top: name }, host);
    expect(result).toMatchObject({ end: 'idle', passed: true, diagnostics: [] });
    expect(result.time).toBeGreaterThanOrEqual(220_000_000n);
  });
});
