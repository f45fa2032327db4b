/** The RTL graph of a design in either language, for the `rtl` command and the graph view. */
import { hasErrors, type Diagnostic } from '../../engine/core/diagnostic.ts';
import type { Finding, Graph } from '../../engine/rtl/index.ts';
import type { ExtractionOptions } from '../../engine/vhdl/index.ts';
import { Refusal } from '../refusal.ts';
import { chooseDevice, deviceName, deviceSources, isWrittenDevice, withDevicesAsVhdl } from './devices.ts';
import type { SourceInput } from './input.ts';

export interface Hardware {
  /** Absent after an error. */
  readonly graph?: Graph;
  readonly findings: readonly Finding[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface HardwareOptions extends ExtractionOptions {
  readonly lossy?: boolean;
}

export interface Designs {
  /** The devices, and then the entities. */
  readonly names: readonly string[];
  /** One that nothing else holds, to draw until the user chooses. */
  readonly usual?: string;
  hardwareOf(options: HardwareOptions): Promise<Hardware>;
}

async function vhdlDesigns(given: SourceInput): Promise<Designs | undefined> {
  if (!given.sources.some(({ language }) => language === 'vhdl')) return undefined;
  const [{ checkVhdl, loadExtraction }, { vhdlInput }] = await Promise.all([
    import('../../engine/vhdl/index.ts'),
    import('./vhdl-input.ts'),
  ]);
  const { entityNames, extractGraph } = await loadExtraction();
  const { input, diagnostics: ofDevices } = await withDevicesAsVhdl(given);
  const { design, diagnostics, tops } = checkVhdl(vhdlInput(input));
  return {
    names: entityNames(design),
    usual: tops[0],
    async hardwareOf(options) {
      if (hasErrors(diagnostics)) return { findings: [], diagnostics: [...ofDevices, ...diagnostics] };
      const extraction = extractGraph(design, options);
      return {
        graph: extraction.graph,
        findings: extraction.findings.filter(({ origin }) => !isWrittenDevice(origin.span?.source.path)),
        diagnostics: [
          ...diagnostics,
          ...extraction.diagnostics.filter(({ location }) => !isWrittenDevice(location?.file)),
        ],
      };
    },
  };
}

/** Without a name, a HaSCoL device goes before VHDL. */
export async function designsOf(input: SourceInput): Promise<Designs> {
  const vhdl = await vhdlDesigns(input);
  return {
    names: [...new Set([...deviceSources(input).map(deviceName), ...(vhdl?.names ?? [])])],
    usual: deviceSources(input).map(deviceName).at(0) ?? vhdl?.usual,
    async hardwareOf(options) {
      const chosen = chooseDevice(input, options.top ?? options.bench, true);
      if (!chosen && vhdl) return vhdl.hardwareOf(options);
      if (!chosen) throw new Refusal('no-design', 'there is no VHDL or HaSCoL among these sources');
      const { compileHascol } = await import('../../engine/hascol/index.ts');
      const { device, diagnostics } = compileHascol(chosen.source, options);
      return { graph: device?.hardware, findings: [], diagnostics };
    },
  };
}
