/** The part of the API behind the specification browser and the MMU inspector. */
import * as z from 'zod';
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type {
  AccessPicture,
  AccessRow,
  InstructionOutline,
  MmuOutline,
  RunOverview,
  SpecificationOutline,
} from '../../engine/isa/index.ts';

const id = z.int().positive();
const position = z.int().nonnegative();
const name = z.string().min(1).max(4096);

const inSpecification = z.strictObject({
  project: id,
  overlays: z.array(z.object({ path: name, text: z.string() })),
  /** As for `--isa`. By default, the first that the project has. */
  isa: name.optional(),
});

/** A recorded run, or a program of the project that is run for the purpose. */
const subject = z.union([
  z.strictObject({ run: id }),
  z.strictObject({ program: name, isa: name.optional(), revision: name.optional() }),
]);
const inRun = z.strictObject({ project: id, subject, part: position });
const place = z.union([
  z.strictObject({ access: position }),
  z.strictObject({ instruction: position }),
  z.strictObject({ label: name }),
]);

export type InspectedSubject = z.output<typeof subject>;

export const PROCESSOR_REQUESTS = {
  'processor.choices': z.strictObject({ project: id }),
  'processor.outline': inSpecification,
  'processor.instruction': inSpecification.extend({ name }),
  'processor.mmu': inSpecification.extend({ kind: z.enum(['read', 'write']) }),
  'processor.bundledFiles': z.strictObject({ isa: name }),
  /** Without `part`, the one that holds the place. */
  'processor.inspect': inRun.extend({ part: position.optional(), place }),
  'processor.accesses': inRun.extend({ first: position, count: id.max(500) }),
  'processor.access': inRun.extend({ access: position }),
  'processor.nextAccess': inRun.extend({
    from: position,
    step: z.literal([1, -1]),
    wanted: z.enum(['miss', 'evict', 'exception', 'stimulus']),
  }),
};

export interface SpecificationAnswer {
  readonly choices: readonly string[];
  readonly isa: string;
  readonly isBundled: boolean;
  readonly outline?: SpecificationOutline;
  /** Why there is no outline. */
  readonly error?: Diagnostic;
}

export interface ProcessorResults {
  'processor.choices': readonly string[];
  'processor.outline': SpecificationAnswer;
  'processor.instruction': InstructionOutline | null;
  'processor.mmu': MmuOutline;
  'processor.bundledFiles': readonly { readonly name: string; readonly text: string }[];
  'processor.inspect': { readonly program: string; readonly overview: RunOverview; readonly access?: number };
  'processor.accesses': readonly AccessRow[];
  'processor.access': AccessPicture | null;
  'processor.nextAccess': number | null;
}
