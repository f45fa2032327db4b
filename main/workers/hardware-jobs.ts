/** Questions from the RTL graph and pipeline views. */
import type { Request } from '../api/contract.ts';
import type { DesignGraph } from '../api/hardware-api.ts';
import { Refusal } from '../refusal.ts';
import { currentSources, type InFolder } from './project-jobs.ts';
import { tracedPipelines } from './traced-pipelines.ts';
import { onTrace } from './trace-jobs.ts';

const MAX_DRAWN_NODES = 100_000;

async function designGraph(request: InFolder<Request<'hardware.graph'>>): Promise<DesignGraph> {
  const { designsOf, hardwareOf } = await import('../project/rtl-input.ts');
  const { describeGraph } = await import('../../engine/rtl/index.ts');
  let designs: string[] = [];
  let design: string | undefined;
  try {
    const input = await currentSources(request);
    designs = await designsOf(input);
    design = request.wanted.find((name) => designs.includes(name)) ?? designs.at(0);
    if (design === undefined) return { designs };
    const { graph, diagnostics } = await hardwareOf(input, { top: design });
    if (!graph) return { designs, design, error: diagnostics.find(({ severity }) => severity === 'error') };
    if (graph.nodes.length > MAX_DRAWN_NODES)
      throw new Refusal('graph-too-large', `the graph has more than ${MAX_DRAWN_NODES} nodes`);
    return { designs, design, graph: describeGraph(graph) };
  } catch (error) {
    if (error instanceof Refusal) return { designs, design, error: error.diagnostic };
    throw error;
  }
}

export const HARDWARE_JOBS = {
  'hardware.graph': designGraph,
  'hardware.pipelines': onTrace<'hardware.pipelines'>(tracedPipelines),
};
