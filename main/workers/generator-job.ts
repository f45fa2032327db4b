/** A lane of the generator in a worker thread. */
import { Generation, type Chunk, type Request } from '../../engine/generator/index.ts';
import { confinedWorkspace, openWorkspace } from '../files/workspace.ts';
import {
  demandSpecification,
  openSpecification,
  refusingProblems,
  type SpecificationRequest,
} from '../project/specifications.ts';

export interface LaneSetting {
  readonly folder: string;
  readonly isConfined: boolean;
  readonly processor: SpecificationRequest;
  readonly request: Request;
}

export interface ChunkRequest {
  /** Only the first request to a thread needs it. */
  readonly setting?: LaneSetting;
  /** Begins a batch. Without it, the one under way goes on. */
  readonly start?: { readonly batch: bigint; readonly limit: number };
}

let generation: Generation | undefined;
let chunks: AsyncIterator<Chunk> | undefined;

export function nextChunk({ setting, start }: ChunkRequest): Promise<IteratorResult<Chunk>> {
  return refusingProblems(async () => {
    if (setting) {
      const opened = openSpecification(
        (setting.isConfined ? confinedWorkspace : openWorkspace)(setting.folder),
        setting.processor,
      );
      generation = await Generation.open({ ...opened, specification: demandSpecification(opened) }, setting.request);
    }
    if (start) chunks = generation!.batch(start.batch, start.limit);
    return chunks!.next();
  });
}
