/** Measures where a run spends its time. */
import { locate, type Location } from '../../core/source.ts';
import { globalsOf } from '../codegen/link.ts';
import type { CompiledProcess } from '../elaboration/assembly.ts';
import type { Resume } from '../kernel/processes.ts';

declare const performance: { now(): number };

/** All the instances of one process statement together. */
export interface ProcessProfile {
  /** The path of its first instance. */
  readonly path: string;
  readonly location: Location;
  readonly instances: number;
  readonly runs: number;
  /** Includes one reading of the clock for each run. */
  readonly milliseconds: number;
  /** Where it works on a vector element by element or through memory, instead of on words of a known width. */
  readonly general: readonly Location[];
}

export class Profiler {
  private readonly processes: readonly CompiledProcess[];
  private readonly runs: Float64Array;
  private readonly milliseconds: Float64Array;

  constructor(processes: readonly CompiledProcess[]) {
    this.processes = processes;
    this.runs = new Float64Array(processes.length);
    this.milliseconds = new Float64Array(processes.length);
  }

  timing(resume: Resume): Resume {
    return (process) => {
      const start = performance.now();
      this.runs[process]++;
      try {
        return resume(process);
      } finally {
        this.milliseconds[process] += performance.now() - start;
      }
    };
  }

  /** The slowest first. */
  results(): ProcessProfile[] {
    const groups = Map.groupBy(this.processes.keys(), (process) => this.processes[process].span);
    const profiles = [...groups].map(([span, members]) => {
      const total = (figures: Float64Array): number => members.reduce((sum, process) => sum + figures[process], 0);
      const units = members.map((process) => this.processes[process].unit);
      const general = new Set([...units, ...globalsOf(units)].flatMap((unit) => unit.generalAt));
      return {
        path: this.processes[members[0]].path.replace(/:$/, ''),
        location: locate(span),
        instances: members.length,
        runs: total(this.runs),
        milliseconds: total(this.milliseconds),
        general: [...general].map(locate),
      };
    });
    return profiles.sort((a, b) => b.milliseconds - a.milliseconds);
  }
}
