/** The part of the API behind the RTL graph and pipeline views. */
import * as z from 'zod';
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { PipelineTable } from '../../engine/core/pipeline-table.ts';
import type { GraphDescription, Timing } from '../../engine/rtl/index.ts';
import { id, path } from './fields.ts';

const position = z.int().nonnegative();

export const HARDWARE_REQUESTS = {
  'hardware.graph': z.strictObject({
    project: id,
    overlays: z.array(z.object({ path, text: z.string() })),
    /** What the user chose to draw. Failing that, it is the design of the run. */
    design: path.optional(),
    run: z.object({ top: path, generics: z.record(z.string(), z.string()) }).optional(),
  }),
  'hardware.pipelines': z.strictObject({
    project: id,
    run: id,
    firstCycle: position,
    cycles: id.max(400),
    firstRow: position,
    rows: id.max(200),
  }),
};

export interface DesignGraph {
  /** What can be drawn. */
  readonly designs: readonly string[];
  readonly design?: string;
  readonly graph?: GraphDescription;
  readonly timing?: Timing;
  /** The file that the delays come from, and what a new one would hold. */
  readonly timingFile: { readonly path: string; readonly defaultText: string };
  /** What is wrong with that file. The default delays then serve. */
  readonly timingProblem?: Diagnostic;
  /** Why there is no graph. */
  readonly error?: Diagnostic;
}

export interface HardwareResults {
  'hardware.graph': DesignGraph;
  'hardware.pipelines': PipelineTable;
}
