/** A specification as plain data, for the browser. */
import { locate, type Location } from '../../core/source.ts';
import { formatOperation } from '../coding/operation.ts';
import type { Text } from '../ir/code.ts';
import { sourceOfBit } from '../ir/evaluate.ts';
import type { Form, Instruction, Specification } from '../ir/specification.ts';
import { subterms, type Term } from '../ir/term.ts';
import { instructionSituations, mmuSituations, type Situation } from '../paths/situations.ts';
import { hex } from '../runs/trace-text.ts';
import { Flow, type FlowGraph } from './flow-graph.ts';
import { describeBuffer, type BufferOutline } from './set-picture.ts';

export interface SpecificationOutline {
  readonly name: string;
  /** The groups of each are in order of size, the smallest first. */
  readonly instructions: readonly {
    readonly name: string;
    readonly groups: readonly string[];
    readonly pseudo: boolean;
  }[];
  readonly segments: readonly { readonly name: string; readonly first: string; readonly last: string }[];
  readonly buffers: readonly BufferOutline[];
  readonly hasMmu: boolean;
}

export interface SituationOutline {
  readonly name: string;
  readonly exception?: string;
  readonly guards: readonly { readonly text: string; readonly holds: boolean; readonly location: Location }[];
  /** Values that lead along it. Absent where the solver could not decide whether any do. */
  readonly example?: readonly string[];
  /** For a path through the MMU: its edges in the graph. */
  readonly edges?: readonly number[];
}

export interface InstructionOutline {
  readonly name: string;
  readonly location: Location;
  /** The text of its declaration. */
  readonly source: string;
  readonly syntax: string;
  /** From the top bit down: fixed digits, or the name of an operand. */
  readonly image: readonly { readonly text: string; readonly width: number; readonly isFixed: boolean }[];
  readonly situations: readonly SituationOutline[];
}

export interface MmuOutline extends FlowGraph {
  readonly situations: readonly SituationOutline[];
}

const MAX_SOURCE_LINES = 80;

export function outlineOf({ name, instructions, segments, buffers, mmu }: Specification): SpecificationOutline {
  return {
    name,
    instructions: instructions.map(({ name, groups, pseudo }) => ({ name, groups, pseudo })),
    segments: segments.map(({ name, first, last }) => ({ name, first: hex(first), last: hex(last) })),
    buffers: buffers.filter(({ kind }) => kind !== 'main').map(describeBuffer),
    hasMmu: mmu !== undefined,
  };
}

/** `subject` writes what the witness says of the operands or the address. */
function situationOutline(
  situation: Situation,
  subject: (witness: NonNullable<Situation['witness']>) => string,
): SituationOutline {
  const { name, exception, guards, witness, constraints } = situation;
  const cells = witness?.cellsOf(constraints).filter(({ storage }) => storage.kind !== 'var');
  return {
    name,
    exception,
    guards: guards.map(({ text, holds, span }) => ({ text, holds, location: locate(span) })),
    example: witness && [
      subject(witness),
      ...cells!.map(
        ({ storage, index, value }) => `${storage.name}${storage.count > 1n ? `[${index}]` : ''} = ${hex(value)}`,
      ),
    ],
  };
}

function parameterOf({ operands }: Form, term: Term): string {
  const read = subterms([term]);
  return operands.find(({ variable }) => read.includes(variable))?.parameter ?? '?';
}

function syntaxOf(form: Form, text: Text): string {
  return text
    .map((piece) =>
      piece.kind === 'literal'
        ? piece.text
        : `<${parameterOf(form, piece.kind === 'choice' ? piece.condition : piece.term)}>`,
    )
    .join('');
}

function imageOf(form: Form): InstructionOutline['image'] {
  const runs: { text: string; width: number; isFixed: boolean }[] = [];
  for (let bit = (form.image?.width ?? 0) - 1; bit >= 0; bit--) {
    const source = sourceOfBit(form.image!, bit);
    const isFixed = typeof source === 'number';
    const text = isFixed ? String(source) : parameterOf(form, source.term);
    const last = runs.at(-1);
    if (last?.isFixed !== isFixed || (!isFixed && last.text !== text)) runs.push({ text, width: 1, isFixed });
    else runs[runs.length - 1] = { text: isFixed ? last.text + text : text, width: last.width + 1, isFixed };
  }
  return runs;
}

/** From the line of the name up to the next declaration or comment at the margin. */
function declarationText({ span: { source, start } }: Instruction): string {
  const first = Math.max(...['\n', '\r'].map((end) => source.text.lastIndexOf(end, start))) + 1;
  const lines = source.text.slice(first).split(/\r\n?|\n/, MAX_SOURCE_LINES);
  const end = lines.findIndex(
    (line, index) => index > 0 && /^(\s*((pseudo|internal) +)?op\s|(mode|label|function|let|var)\s|[/#@])/.test(line),
  );
  return lines
    .slice(0, end < 0 ? undefined : end)
    .join('\n')
    .trimEnd();
}

/** Of an instruction with several forms, the first is shown. */
export async function instructionOutline(instruction: Instruction): Promise<InstructionOutline> {
  const [form] = instruction.forms;
  const situations = await instructionSituations(form);
  return {
    name: instruction.name,
    location: locate(instruction.span),
    source: declarationText(instruction),
    syntax: syntaxOf(form, form.syntax),
    image: imageOf(form),
    situations: situations.map((situation) =>
      situationOutline(situation, (witness) =>
        formatOperation({ form, values: form.operands.map(({ variable }) => witness.variable(variable)) }),
      ),
    ),
  };
}

export async function mmuOutline(specification: Specification, kind: 'read' | 'write'): Promise<MmuOutline> {
  const { mmu } = specification;
  if (!mmu) return { nodes: [], edges: [], situations: [] };
  const { address, addressType } = mmu;
  const flow = new Flow(kind, mmu[kind]);
  const situations = (await mmuSituations(specification, kind)).map((situation) => ({
    ...situationOutline(situation, (witness) => {
      const bits = BigInt.asUintN(addressType.width, witness.variable(address) >> BigInt(addressType.low));
      return `${address.name} = ${hex(bits)}`;
    }),
    edges: flow.edgesOf(situation),
  }));
  return { nodes: flow.nodes, edges: flow.edges, situations };
}
