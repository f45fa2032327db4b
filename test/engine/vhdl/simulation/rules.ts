/** Rules of the language, each a small design with the reports that it must give in Verstak and in GHDL. */
import { describe, expect, it } from 'vitest';
import { runGhdl } from '../../../support/ghdl.ts';
import { describeWith } from '../../../support/outside-checkers.ts';
import { runVhdl } from '../run.ts';

export const IEEE = 'library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;';

export interface Design {
  /** Design units that come before the bench. */
  units?: string;
  declare?: string;
  /** Concurrent statements. */
  body?: string;
  /** The declarations and statements of a process that runs once. */
  local?: string;
  run?: string;
}

/** `log` reports a text after the time in ns. */
export function bench({ units = '', declare = '', body = '', local = '', run }: Design): string {
  return `${units}
${IEEE} use std.textio.all;
entity bench is end;
architecture test of bench is
  procedure log(text : string) is begin report integer'image(now / 1 ns) & " " & text; end;
  ${declare}
begin
  ${body}
  ${run === undefined ? '' : `main : process ${local} begin ${run} wait; end process;`}
end;`;
}

export interface Rule extends Design {
  gives: string[];
  /** Why GHDL 2.0 cannot judge it. */
  notInGhdl?: string;
}

export function describeRules(subject: string, rules: Record<string, Rule>): void {
  describe(subject, () => {
    it.each(Object.entries(rules))('%s', (_, rule) => {
      const { diagnostics, messages, passed } = runVhdl(bench(rule), { standard: '08' });
      expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      expect(messages).toEqual(rule.gives);
      expect(passed).toBe(true);
    });
  });
  describeWith('ghdl-mcode', `${subject}, as GHDL has it`, () => {
    it.each(Object.entries(rules).filter(([, rule]) => !rule.notInGhdl))('%s', (_, rule) => {
      expect(runGhdl(bench(rule), '08').reports.map(({ message }) => message)).toEqual(rule.gives);
    });
  });
}

/** A process that logs each event on a signal. */
export const watch = (signal: string): string =>
  `process begin wait on ${signal}; log(to_string(${signal})); end process;`;
