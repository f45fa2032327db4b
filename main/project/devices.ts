/** HaSCoL devices among the sources. Each file is one, named after the file. The engine loads only if there are any. */
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import { Refusal } from '../refusal.ts';
import type { ProjectSource, SourceInput } from './input.ts';

const AS_VHDL = ' (as VHDL)';

/** Whether a path is that of the VHDL which was written for a device. */
export function isWrittenDevice(path: string | undefined): boolean {
  return path?.endsWith(AS_VHDL) ?? false;
}

export function deviceSources({ sources }: SourceInput): ProjectSource[] {
  return sources.filter(({ language }) => language === 'hascol');
}

export function deviceName({ source }: ProjectSource): string {
  return source.path.replace(/^.*[\\/]|\.[^.]*$/g, '');
}

/** The device that is meant, or undefined where the top is VHDL. Without a name, VHDL goes first unless `preferred`. */
export function chooseDevice(
  input: SourceInput,
  top: string | undefined,
  preferred: boolean,
): ProjectSource | undefined {
  const devices = deviceSources(input);
  const hasVhdl = input.sources.some(({ language }) => language === 'vhdl');
  const named = devices.filter(
    (device) => top === undefined || top === deviceName(device) || top === device.source.path,
  );
  if (devices.length === 0 || (hasVhdl && (top === undefined ? !preferred : named.length === 0))) return undefined;
  if (named.length === 1) return named[0];
  const text = named.length === 0 ? `there is no device "${top}"` : 'there are several devices';
  throw new Refusal(
    'unknown-top',
    text,
    `Choose one with --top: ${devices.map(({ source }) => source.path).join(', ')}.`,
  );
}

/** Compiles the devices, and adds as VHDL each one that no VHDL source declares: those it mentions, or all. */
export async function withDevicesAsVhdl(
  input: SourceInput,
  addsAll = false,
): Promise<{ input: SourceInput; diagnostics: Diagnostic[]; tops: string[] }> {
  const devices = deviceSources(input);
  if (devices.length === 0) return { input, diagnostics: [], tops: [] };
  const { compileHascol } = await import('../../engine/hascol/index.ts');
  const { writeVhdl } = await import('../../engine/rtl/index.ts');
  const inVhdl = (pattern: string): boolean =>
    input.sources.some(({ language, source }) => language === 'vhdl' && new RegExp(pattern, 'i').test(source.text));
  const sources = [...input.sources];
  const diagnostics = devices.flatMap(({ source, library }) => {
    const { device, diagnostics } = compileHascol(source);
    if (device && (addsAll || inVhdl(`\\b${device.name}\\b`)) && !inVhdl(`\\bentity\\s+${device.name}\\s+is\\b`)) {
      sources.push({
        language: 'vhdl',
        library,
        source: { path: source.path + AS_VHDL, text: writeVhdl(device.hardware) },
      });
    }
    return diagnostics;
  });
  return { input: { ...input, sources }, diagnostics, tops: devices.map(deviceName) };
}
