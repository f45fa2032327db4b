/** Questions from the RTL graph and pipeline views. */
import { CYCLE_TIME, NO_CAUSE, PIPELINES_SCOPE, STAGE_STATES } from '../../engine/trace/device-layout.ts';
import type { TraceItem } from '../../engine/trace/hierarchy.ts';
import type { StoredTrace } from '../../engine/trace/store-reader.ts';
import type { Request } from '../api/contract.ts';
import type { DesignGraph, StageRow } from '../api/hardware-api.ts';
import { Refusal } from '../refusal.ts';
import { currentSources, type InFolder } from './project-jobs.ts';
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

function childrenOf(item: TraceItem | undefined): readonly TraceItem[] {
  return item && item.kind !== 'variable' ? item.children : [];
}

function stageRow(trace: StoredTrace, handler: string, stage: string, cycles: readonly number[]): StageRow {
  const [state, message, cause, line] = ['state', 'message', 'cause', 'line'].map((name) => {
    const variable = trace.hierarchy.variable([PIPELINES_SCOPE, handler, stage, name]);
    if (!variable) throw new Refusal('trace-format', `the waveforms have no "${name}" for the stage ${stage}`);
    const channel = trace.channel(variable.channel);
    return {
      type: variable.type,
      at: (cycle: number): number => Number(channel.changeAt(BigInt(cycle * CYCLE_TIME))?.value ?? 0),
    };
  });
  const channels = cause.type.kind === 'enumeration' ? cause.type.literals : [];
  const cells = cycles.map((cycle) => {
    const channel = channels[cause.at(cycle)];
    return {
      state: STAGE_STATES[state.at(cycle)],
      message: message.at(cycle),
      cause: channel === NO_CAUSE ? undefined : channel,
    };
  });
  return { handler, stage, line: line.at(0), cells };
}

export const HARDWARE_JOBS = {
  'hardware.graph': designGraph,

  'hardware.pipelines': onTrace<'hardware.pipelines'>((trace, { firstCycle, cycles, firstRow, rows }) => {
    const cycleCount = Math.ceil(Number(trace.endTime) / CYCLE_TIME);
    const shown = Array.from(
      { length: Math.max(0, Math.min(cycles, cycleCount - firstCycle)) },
      (_, index) => firstCycle + index,
    );
    const stages = childrenOf(trace.hierarchy.find([PIPELINES_SCOPE])).flatMap((handler) =>
      childrenOf(handler).map((stage) => [handler.name, stage.name]),
    );
    return {
      cycleCount,
      rowCount: stages.length,
      rows: stages.slice(firstRow, firstRow + rows).map(([handler, stage]) => stageRow(trace, handler, stage, shown)),
    };
  }),
};
