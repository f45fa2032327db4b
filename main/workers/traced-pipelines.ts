/** The table of the pipeline view, from the stages that a HaSCoL run recorded. */
import type { PipelineCell, PipelineRow, PipelineTable, PipelineWindow } from '../../engine/core/pipeline-table.ts';
import type { Channel } from '../../engine/trace/channel.ts';
import { CYCLE_TIME, NO_CAUSE, PIPELINES_SCOPE, STAGE_STATES } from '../../engine/trace/device-layout.ts';
import type { TraceItem } from '../../engine/trace/hierarchy.ts';
import type { StoredTrace } from '../../engine/trace/store-reader.ts';
import { Refusal } from '../refusal.ts';

const STAGE_KINDS: Readonly<Record<string, string>> = { buffer: 'stage', loop: 'loop test' };

function childrenOf(item: TraceItem | undefined): readonly TraceItem[] {
  return item && item.kind !== 'variable' ? item.children : [];
}

function valueAt(channel: Channel, cycle: number): number {
  return Number(channel.changeAt(BigInt(cycle * CYCLE_TIME))?.value ?? 0);
}

/** `Memory.line12` is the handler at line 12 of the block `Memory`. */
function handlerTitle(name: string): string {
  return name
    .replace(/\.?line(\d+)(?:_(\d+))?$/, (_, line, count) => ` line ${line}${count ? ` (${count})` : ''}`)
    .trim();
}

function stageTitle(name: string): string {
  const [, kind, number] = /^(\D*)(.*)$/.exec(name)!;
  return kind === 'start' ? 'start' : `${STAGE_KINDS[kind] ?? kind} ${number}`;
}

class TracedHandler {
  readonly stages: readonly string[];
  private readonly trace: StoredTrace;
  private readonly name: string;
  private readonly lastBusy = new Map<number, number>();

  constructor(trace: StoredTrace, scope: TraceItem) {
    this.trace = trace;
    this.name = scope.name;
    this.stages = childrenOf(scope).map(({ name }) => name);
  }

  row(stage: number, cycles: readonly number[]): PipelineRow {
    const [states, messages, causes, line] = ['state', 'message', 'cause', 'line'].map((name) =>
      this.field(stage, name),
    );
    const channels = causes.type.kind === 'enumeration' ? causes.type.literals : [];
    const cells = cycles.map((cycle): PipelineCell => {
      const state = STAGE_STATES[valueAt(states, cycle)];
      if (state === 'empty') return { state: this.isBubble(stage, states, cycle) ? 'bubble' : 'empty' };
      const cause = channels[valueAt(causes, cycle)];
      return { state, item: valueAt(messages, cycle), cause: cause === NO_CAUSE ? undefined : cause };
    });
    return { pipeline: handlerTitle(this.name), stage: stageTitle(this.stages[stage]), line: valueAt(line, 0), cells };
  }

  /** A gap between messages: one is ahead of this stage or has just left the last, and another is still to come. */
  private isBubble(stage: number, states: Channel, cycle: number): boolean {
    if (this.stages[stage].startsWith('meeting') || !states.findChange(BigInt(cycle * CYCLE_TIME), 1)) return false;
    if (!this.lastBusy.has(cycle)) {
      this.lastBusy.set(
        cycle,
        this.stages.findLastIndex((_, other) => valueAt(this.field(other, 'state'), cycle) > 0),
      );
    }
    const hasJustLeft = stage === this.stages.length - 1 && cycle > 0 && valueAt(states, cycle - 1) > 0;
    return this.lastBusy.get(cycle)! > stage || (hasJustLeft && this.lastBusy.get(cycle)! >= 0);
  }

  private field(stage: number, name: string): Channel {
    const variable = this.trace.hierarchy.variable([PIPELINES_SCOPE, this.name, this.stages[stage], name]);
    if (variable) return this.trace.channel(variable.channel);
    throw new Refusal('trace-format', `the waveforms have no "${name}" for the stage ${this.stages[stage]}`);
  }
}

export function tracedPipelines(
  trace: StoredTrace,
  { firstCycle, cycles, firstRow, rows }: PipelineWindow,
): PipelineTable {
  const cycleCount = Math.ceil(Number(trace.endTime) / CYCLE_TIME);
  const shown = Array.from(
    { length: Math.max(0, Math.min(cycles, cycleCount - firstCycle)) },
    (_, index) => firstCycle + index,
  );
  const stages = childrenOf(trace.hierarchy.find([PIPELINES_SCOPE]))
    .map((scope) => new TracedHandler(trace, scope))
    .flatMap((handler) => handler.stages.map((_, stage) => ({ handler, stage })));
  return {
    cycleCount,
    rowCount: stages.length,
    firstCycle,
    firstRow,
    rows: stages.slice(firstRow, firstRow + rows).map(({ handler, stage }) => handler.row(stage, shown)),
  };
}
