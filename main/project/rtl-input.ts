/** The RTL graph of a design, for the `rtl` command and the graph view. */
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import { compileHascol } from '../../engine/hascol/index.ts';
import type { Graph } from '../../engine/rtl/index.ts';
import { Refusal } from '../refusal.ts';
import type { SourceInput } from './analysers.ts';
import { chooseDevice, deviceName, deviceSources } from './devices.ts';

export interface Hardware {
  /** Absent after an error. */
  readonly graph?: Graph;
  readonly diagnostics: readonly Diagnostic[];
}

export async function designsOf(input: SourceInput): Promise<string[]> {
  return deviceSources(input).map(deviceName);
}

export async function hardwareOf(
  input: SourceInput,
  options: { readonly top?: string; readonly lossy?: boolean },
): Promise<Hardware> {
  const chosen = chooseDevice(input, options.top, true);
  if (!chosen) throw new Refusal('no-device', 'there is no such HaSCoL device among these sources');
  const { device, diagnostics } = compileHascol(chosen.source, options);
  return { graph: device?.hardware, diagnostics };
}
