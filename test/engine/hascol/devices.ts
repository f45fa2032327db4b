/** Compiles and runs inline sources. */
import { expect } from 'vitest';
import { compileHascol, parseStimulus, runDevice, type RunOptions } from '../../../engine/hascol/index.ts';
import { statisticsOf } from '../../../engine/rtl/index.ts';

export function deviceOf(text: string, lossy = false) {
  const { device, diagnostics } = compileHascol({ path: 'test.hascol', text }, { lossy });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return device!;
}

/** Rows of the stimulus may be separated by `/`. */
export function run(text: string, table = '', options: RunOptions = {}) {
  const device = deviceOf(text, options.lossy);
  const stimulus = parseStimulus({ path: 'test.csv', text: table.replaceAll('/', '\n') }, device.ports);
  const rows: string[] = [];
  const result = runDevice(device, stimulus, options, { deliver: (...row) => rows.push(row.join()) });
  return { ...result, rows };
}

export const rowsOf = (...args: Parameters<typeof run>) => run(...args).rows;
export const costOf = (text: string, lossy = false) => statisticsOf(deviceOf(text, lossy).hardware);

/** Each diagnostic as its code and the text that it points at. */
export function problemsOf(text: string) {
  return compileHascol({ path: 'test.hascol', text }).diagnostics.map(({ code, location }) => [
    code.replace('hascol-', ''),
    location!.lineText.slice(location!.column - 1, location!.endColumn - 1),
  ]);
}
