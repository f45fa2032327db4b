/** The part of the API behind the RTL graph and pipeline views. */
import * as z from 'zod';
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { PipelineTable } from '../../engine/core/pipeline-table.ts';
import type { GraphDescription } from '../../engine/rtl/index.ts';
import { id, path } from './fields.ts';

const position = z.int().nonnegative();

export const HARDWARE_REQUESTS = {
  'hardware.graph': z.strictObject({
    project: id,
    overlays: z.array(z.object({ path, text: z.string() })),
    /** The first of these that the project has is drawn; failing that, its first design. */
    wanted: z.array(z.string().max(4096)).max(10),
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
  /** Why there is no graph. */
  readonly error?: Diagnostic;
}

export interface HardwareResults {
  'hardware.graph': DesignGraph;
  'hardware.pipelines': PipelineTable;
}
