/** The stages of a core against its cycles, from the `stage_` ports of its trace port. */
import type { PipelineCell, PipelineTable } from '../core/pipeline-table.ts';
import { isStage, STAGE_PREFIX, type Attachment } from './channels.ts';
import { isSet, numberOf, type Observation } from './transcript.ts';

/** How much of a long run is kept: the cycles up to the last one of interest. */
const MOST_CYCLES = 2000;

interface Occupant {
  readonly item: number;
  readonly pc?: bigint;
  readonly isStalled: boolean;
}

export class PipelineRecorder {
  private readonly stages: readonly string[];
  private readonly cycles = new Map<number, (Occupant | undefined)[]>();
  private items = 0;

  /** The stages are in the order of their ports. */
  constructor({ watched }: Attachment) {
    this.stages = [...watched.keys()].filter(isStage);
  }

  observe({ channel, cycle, fields }: Observation): void {
    const stage = this.stages.indexOf(channel);
    if (stage < 0) return;
    const pc = numberOf(fields.pc);
    const before = this.cycles.get(cycle - 1) ?? [];
    const earlier = before[stage]?.isStalled ? before[stage] : before[stage - 1];
    const item = earlier && earlier.pc === pc ? earlier.item : this.items++;
    if (!this.cycles.has(cycle)) this.cycles.set(cycle, []);
    (this.cycles.get(cycle) as Occupant[])[stage] = { item, pc, isStalled: isSet(fields.stalled) };
    this.cycles.delete(cycle - MOST_CYCLES);
  }

  /** Undefined for a core that shows no stages. `describe` gives the text of the instruction at an address. */
  table(
    core: string,
    describe: (pc: bigint) => string | undefined,
    marked?: { readonly cycle: number; readonly pc: bigint; readonly text: string },
  ): PipelineTable | undefined {
    if (this.cycles.size === 0) return undefined;
    const [firstCycle, last] = [Math.min(...this.cycles.keys()), Math.max(...this.cycles.keys())];
    const cell = (stage: number, cycle: number): PipelineCell => {
      const occupant = this.cycles.get(cycle)?.[stage];
      if (!occupant) return { state: 'bubble' };
      const { item, pc, isStalled } = occupant;
      const goesOn = cycle === last || this.cycles.get(cycle + 1)?.some((each) => each?.item === item);
      const isFlushed = !goesOn && stage + 1 < this.stages.length;
      const text = pc === undefined ? undefined : describe(pc);
      return {
        state: isFlushed ? 'flushed' : isStalled ? 'stalled' : 'moving',
        item,
        label: text?.split(' ')[0] ?? (pc === undefined ? '?' : `…${pc.toString(16).slice(-3)}`),
        title: [pc !== undefined && `0x${pc.toString(16)}`, text].filter(Boolean).join('  '),
        hazard: marked?.cycle === cycle && marked.pc === pc ? marked.text : undefined,
      };
    };
    const rows = this.stages.map((channel, stage) => ({
      pipeline: core,
      stage: channel.slice(STAGE_PREFIX.length).replaceAll('_', '-'),
      cells: Array.from({ length: last - firstCycle + 1 }, (_, offset) => cell(stage, firstCycle + offset)),
    }));
    return { cycleCount: last + 1, rowCount: rows.length, firstCycle, firstRow: 0, rows };
  }
}
