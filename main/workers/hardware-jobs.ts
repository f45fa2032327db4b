/** Questions from the RTL graph and pipeline views. */
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { GraphDescription } from '../../engine/rtl/index.ts';
import type { Request } from '../api/contract.ts';
import type { DesignGraph } from '../api/hardware-api.ts';
import type { Workspace } from '../files/workspace.ts';
import { Refusal } from '../refusal.ts';
import { currentSources, type InFolder } from './project-jobs.ts';
import { tracedPipelines } from './traced-pipelines.ts';
import { onTrace } from './trace-jobs.ts';

const MAX_DRAWN_NODES = 100_000;

type GraphRequest = InFolder<Request<'hardware.graph'>>;

function refusalOf(error: unknown): Diagnostic {
  if (error instanceof Refusal) return error.diagnostic;
  throw error;
}

async function timingOf(
  graph: GraphDescription,
  { overlays }: GraphRequest,
  workspace: Workspace,
): Promise<Pick<DesignGraph, 'timing' | 'timingProblem'>> {
  const { DEFAULT_TIMING, estimateTiming } = await import('../../engine/rtl/index.ts');
  const { readTimingFile, TIMING_FILE, timingSettings, unmatchedPatterns } = await import('../project/timing-file.ts');
  try {
    const source = overlays.find(({ path }) => path === TIMING_FILE) ?? readTimingFile(workspace, TIMING_FILE);
    const timing = estimateTiming(graph, timingSettings(source));
    return { timing, timingProblem: unmatchedPatterns(source, timing.unmatched)[0] };
  } catch (error) {
    return { timing: estimateTiming(graph, DEFAULT_TIMING), timingProblem: refusalOf(error) };
  }
}

async function designGraph(request: GraphRequest): Promise<DesignGraph> {
  const { designsOf } = await import('../project/rtl-input.ts');
  const { describeGraph } = await import('../../engine/rtl/index.ts');
  const { DEFAULT_TIMING_TEXT, TIMING_FILE } = await import('../project/timing-file.ts');
  let answer: DesignGraph = { designs: [], timingFile: { path: TIMING_FILE, defaultText: DEFAULT_TIMING_TEXT } };
  try {
    const input = await currentSources(request);
    if (!input.sources.some(({ language }) => language === 'vhdl' || language === 'hascol')) return answer;
    const { names, usual, hardwareOf } = await designsOf(input);
    const { run } = request;
    const top = names.find((name) => name === request.design) ?? (run ? undefined : usual);
    answer = { ...answer, designs: names, design: top };
    const { graph, findings, diagnostics } = await hardwareOf({ top, bench: run?.top, benchGenerics: run?.generics });
    if (!graph) return { ...answer, error: diagnostics.find(({ severity }) => severity === 'error') };
    answer = { ...answer, design: graph.name };
    if (graph.nodes.length > MAX_DRAWN_NODES)
      throw new Refusal('graph-too-large', `the graph has more than ${MAX_DRAWN_NODES} nodes`);
    const description = describeGraph(graph, findings);
    return { ...answer, graph: description, ...(await timingOf(description, request, input.workspace)) };
  } catch (error) {
    return { ...answer, error: refusalOf(error) };
  }
}

export const HARDWARE_JOBS = {
  'hardware.graph': designGraph,
  'hardware.pipelines': onTrace<'hardware.pipelines'>(tracedPipelines),
};
