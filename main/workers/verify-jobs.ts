/** What the Verify panel can offer. */
import { spanText } from '../../engine/core/source.ts';
import { coresIn } from '../../engine/cosim/index.ts';
import { STRATEGIES } from '../../engine/generator/index.ts';
import { analyseDesign } from '../../engine/vhdl/index.ts';
import type { Request, Result } from '../api/contract.ts';
import { withDevicesAsVhdl } from '../project/devices.ts';
import { vhdlInput } from '../project/vhdl-input.ts';
import { currentSources, type InFolder } from './project-jobs.ts';

export async function listCores({ folder }: InFolder<Request<'verify.cores'>>): Promise<Result<'verify.cores'>> {
  const { input } = await withDevicesAsVhdl(await currentSources({ folder, overlays: [] }), true);
  const cores = coresIn(analyseDesign(vhdlInput(input)).design).map(({ name, generics }) => ({
    name,
    generics: generics.map(({ name, value, subtype: { type } }) => ({
      name,
      initial: value && spanText(value.span),
      literals: type.kind === 'enumeration' ? type.literals.map((literal) => literal.name) : undefined,
    })),
  }));
  return { cores, strategies: STRATEGIES };
}
