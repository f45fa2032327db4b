import { hasErrors, type Severity } from '../../engine/core/diagnostic.ts';
import { analyseSources } from '../project/analysers.ts';
import { EXIT, type CommandContext, type Invocation, type Outcome } from './command.ts';
import type { CHECK_OPTIONS } from './table.ts';
import { readSources } from './source-input.ts';
import { counted, countedAll } from './wording.ts';

export async function check(invocation: Invocation<typeof CHECK_OPTIONS>, context: CommandContext): Promise<Outcome> {
  const { input, doubts } = await readSources(invocation, context);
  const { isa, revision, include } = invocation.options;
  const { diagnostics, tops } = await analyseSources({ ...input, isa, revision, include });
  const count = (severity: Severity): number => diagnostics.filter((each) => each.severity === severity).length;
  const findings = countedAll({ error: count('error'), warning: count('warning') }) || 'no problems';
  return {
    status: hasErrors(diagnostics) ? EXIT.badInput : EXIT.success,
    summary: `Checked ${counted(input.sources.length, 'file')}: ${findings}.`,
    diagnostics: [...doubts, ...diagnostics],
    details: { files: input.sources.map(({ source }) => source.path), tops },
  };
}
