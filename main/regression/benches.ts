/** Finds what a project has to test: its named runs, and the benches that no run names. */
import { existsSync } from 'node:fs';
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import { analyseDesign, topCandidates, topInterfaces } from '../../engine/vhdl/index.ts';
import { deviceName, deviceSources, withDevicesAsVhdl } from '../project/devices.ts';
import type { SourceInput } from '../project/input.ts';
import type { NamedRun, ProjectSettings } from '../project/settings.ts';
import { vhdlInput } from '../project/vhdl-input.ts';

export interface Bench {
  readonly run: NamedRun;
  /** Those of its top, in lower case. */
  readonly generics: readonly string[];
}

/** `library.entity(architecture)` is the unit `entity`. */
function unitOf(top: string): string {
  return top.replace(/^\w+\.(?!hascol$)|\s*\(.*$/g, '').toLowerCase();
}

function devicesWithStimulus(input: SourceInput): string[] {
  return deviceSources(input)
    .filter(({ source }) => existsSync(input.workspace.resolve(source.path.replace(/\.[^.]*$/, '.csv'))))
    .map(deviceName);
}

export async function findBenches(
  given: SourceInput,
  settings: ProjectSettings | undefined,
): Promise<{ benches: Bench[]; diagnostics: Diagnostic[] }> {
  const { input, diagnostics: ofDevices } = await withDevicesAsVhdl(given);
  const { design, diagnostics } = analyseDesign(vhdlInput(input));
  const interfaces = topInterfaces(design);
  const interfaceOf = (top: string): (typeof interfaces)[number] | undefined =>
    interfaces.find(({ name }) => name.toLowerCase() === unitOf(top));

  const named = settings?.runs ?? [];
  const found = [...topCandidates(design).filter((top) => !interfaceOf(top)?.hasPorts), ...devicesWithStimulus(given)];
  const unnamed = [...new Set(found)]
    .filter((top) => !named.some((run) => run.name === top || ('top' in run && unitOf(run.top) === unitOf(top))))
    .map((top): NamedRun => ({ name: top, command: 'sim', top }));
  return {
    benches: [...named, ...unnamed].map((run) => ({
      run,
      generics: 'top' in run ? (interfaceOf(run.top)?.generics ?? []) : [],
    })),
    diagnostics: [...ofDevices, ...diagnostics],
  };
}
