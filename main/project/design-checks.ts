/** The analysis of VHDL, with the design checks on what it finds free of errors. */
import { hasErrors } from '../../engine/core/diagnostic.ts';
import { loadExtraction } from '../../engine/vhdl/index.ts';
import type { Analyser } from './analysers.ts';
import { isWrittenDevice } from './devices.ts';
import { analyseVhdl } from './vhdl-input.ts';

export async function checkedVhdlAnalyser(): Promise<Analyser> {
  const { checkHardware } = await loadExtraction();
  return (input) => {
    const { design, diagnostics, tops } = analyseVhdl(input);
    const findings = hasErrors(diagnostics)
      ? []
      : checkHardware(design).filter(({ location }) => !isWrittenDevice(location?.file));
    return { diagnostics: [...diagnostics, ...findings], tops };
  };
}
