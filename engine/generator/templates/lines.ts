/** What a line of a template means for a processor: the instructions that fit it, and what its situation asks. */
import { spanText } from '../../core/source.ts';
import type { MmuBuffer, Situation } from '../../isa/index.ts';
import { termNamed } from '../cases/walk.ts';
import type { Profile } from '../instructions/catalogue.ts';
import { CONFLICTS, type Conflict } from '../memory/conflicts.ts';
import { backingOf, type MemoryPath } from '../memory/paths.ts';
import { fail } from '../problems.ts';
import { conjunctsOf, leavesOf, type Expression } from '../syntax/expression.ts';
import { valueOf } from '../syntax/meaning.ts';
import type { Token } from '../syntax/tokens.ts';
import type { Workshop } from '../workshop.ts';
import { matchOperands, type Matched } from './operands.ts';
import type { Line, Template } from './parser.ts';

export type Candidate = Matched & { readonly profile: Profile };

export interface Meaning {
  readonly candidates: readonly Candidate[];
  /** On the labels of the instruction's situation. */
  readonly filters: readonly Expression[];
  /** Present where the line says anything of the MMU. */
  readonly paths?: readonly MemoryPath[];
  readonly trace?: readonly Token[];
  /** With the access at an earlier label. */
  readonly conflicts: readonly {
    readonly buffer: MmuBuffer;
    readonly conflict: Conflict | 'IndexEqual';
    readonly label: Token;
  }[];
  /** The names that it gives to its page frame, and to the data that it moves. */
  readonly frames: readonly string[];
  readonly data: readonly string[];
  readonly onAddresses: readonly Expression[];
  readonly onValues: readonly Expression[];
}

/** The names that earlier lines of a template have given. */
export interface Names {
  readonly frames: Set<string>;
  readonly data: Set<string>;
}

const OUTCOMES = ['true', 'false', 'predicted', 'mispredicted'];
const MAX_EXPANSIONS = 200;

const nameOf = (leaf: Expression): string => (leaf.kind === 'name' ? leaf.name : '');
const holds = (expression: Expression, test: (leaf: Expression) => boolean): boolean =>
  valueOf(expression, (leaf) => (test(leaf) ? 1n : 0n)) !== 0n;

/** `Default` is the path with no label, or for an instruction that has none, any that raises nothing. */
export function meets(filters: readonly Expression[], situation: Situation, all: readonly Situation[]): boolean {
  const isDefault =
    situation.exception === undefined &&
    (situation.labels.length === 0 || all.every(({ labels }) => labels.length > 0));
  return filters.every((filter) =>
    holds(filter, (leaf) => (nameOf(leaf) === 'Default' ? isDefault : situation.labels.includes(nameOf(leaf)))),
  );
}

export class LineReader {
  readonly #workshop: Workshop;
  readonly #template: Template;
  readonly #paths: readonly MemoryPath[];

  constructor(workshop: Workshop, template: Template, paths: readonly MemoryPath[]) {
    this.#workshop = workshop;
    this.#template = template;
    this.#paths = paths;
  }

  #buffer({ text, span }: Token): MmuBuffer {
    const { aliases, specification } = this.#workshop.target;
    const buffers = specification.buffers.filter(({ kind }) => kind !== 'main');
    const found = buffers.find(({ name }) => name === text) ?? buffers.find(({ name }) => name === aliases.get(text));
    return (
      found ??
      fail(
        'undeclared',
        `there is no buffer ${text}`,
        span,
        `The buffers are: ${buffers.map(({ name }) => name).join(', ') || 'none'}.`,
      )
    );
  }

  /** Puts the user's situations in, and notes whom they are for. */
  #inline(root: Expression, owners: (readonly Token[])[]): Expression {
    let expansions = 0;
    const visit = (expression: Expression, open: readonly string[]): Expression => {
      if (expression.kind === 'binary')
        return { ...expression, left: visit(expression.left, open), right: visit(expression.right, open) };
      if ('operand' in expression) return { ...expression, operand: visit(expression.operand, open) };
      const name = nameOf(expression);
      const situation = this.#template.situations.get(name);
      if (!situation) return expression;
      if (open.includes(name)) fail('recursion', `the situation ${name} is defined by itself`, expression.span);
      if (++expansions > MAX_EXPANSIONS || open.length > 8)
        fail('too-large', 'too many situations are built on each other here', root.span);
      if (situation.owners.length > 0) owners.push(situation.owners);
      return visit(situation.condition, [...open, name]);
    };
    return visit(root, []);
  }

  async #candidates({ name, atoms, span }: Line, owners: readonly (readonly Token[])[]): Promise<Candidate[]> {
    const { catalogue, target } = this.#workshop;
    const named = catalogue.demand(name.text, name.span);
    const allowed = owners.map((tokens) => tokens.flatMap((token) => catalogue.demand(token.text, token.span)));
    const instructions = named.filter(
      (each) =>
        (named.length === 1 || catalogue.instructions.includes(each)) && allowed.every((list) => list.includes(each)),
    );
    if (instructions.length === 0)
      fail('no-instructions', `no instruction of ${name.text} is left for this line`, span);
    const profiles = (await Promise.all(instructions.map((each) => catalogue.profilesOf(each)))).flat();
    const matches = profiles.map((profile) => ({ profile, ...matchOperands(target, profile.form, atoms) }));
    const candidates = matches.flatMap((match) => ('why' in match ? [] : match));
    if (candidates.length > 0) return candidates;
    const misfits = matches.flatMap((match) => ('why' in match ? match : []));
    const { profile, why, atom } = misfits.find((each) => each.atom) ?? misfits[0];
    return fail(
      'bad-operands',
      `${named.length > 1 ? `no instruction of ${name.text} fits: ` : ''}${profile.instruction.name} ${why}`,
      atom?.span ?? span,
    );
  }

  #isOnPath(leaf: Expression, { lookups, situation }: MemoryPath): boolean {
    if (leaf.kind !== 'event') return situation.labels.includes(nameOf(leaf));
    const buffer = this.#buffer(leaf.buffer);
    // What a view holds, the buffer behind it holds too.
    const look =
      lookups.find((each) => each.buffer === buffer) ??
      lookups.find((each) => each.hit && backingOf(each.buffer) === buffer);
    return look?.hit === (leaf.name === 'hit');
  }

  #pathsFor(
    line: Line,
    conditions: readonly Expression[],
    buffers: readonly MmuBuffer[],
    candidates: readonly Candidate[],
  ): MemoryPath[] {
    const fitting = (kept: readonly Expression[]): MemoryPath[] =>
      this.#paths.filter(
        (path) =>
          candidates.some(({ profile }) => profile.access === (path.isWrite ? 'write' : 'read')) &&
          buffers.every((buffer) => path.lookups.some((look) => look.buffer === buffer)) &&
          kept.every((condition) => holds(condition, (leaf) => this.#isOnPath(leaf, path))),
      );
    if (fitting([]).length === 0)
      fail('unsatisfiable', `${line.name.text} has no such access through the MMU`, line.span);
    const paths = fitting(conditions);
    if (paths.length > 0)
      return paths.some(({ exception }) => !exception) ? paths.filter(({ exception }) => !exception) : paths;
    const clash = conditions.reduce(
      (kept, each) =>
        fitting(kept.filter((other) => other !== each)).length ? kept : kept.filter((other) => other !== each),
      conditions,
    );
    const texts = clash.map(({ span }) => spanText(span)).join(' together with ');
    return fail('unsatisfiable', `no path of ${line.name.text} through the MMU has ${texts}`, clash[0].span);
  }

  async read(line: Line, names: Names): Promise<Meaning> {
    const { target, memory, catalogue } = this.#workshop;
    const owners: (readonly Token[])[] = [];
    const parts = line.condition ? conjunctsOf(this.#inline(line.condition, owners)) : [];
    let candidates = await this.#candidates(line, owners);
    const [frames, data] = [[] as string[], [] as string[]];
    for (const leaf of parts.flatMap(leavesOf)) {
      if (leaf.kind !== 'event') continue;
      const isFrame = !memory.paths.isPhysical(this.#buffer(leaf.buffer));
      for (const { role, name } of leaf.data) {
        if (role.text !== 'loaded' && role.text !== 'storing')
          fail(
            'unsupported',
            `${role.text} cannot be named in a template`,
            role.span,
            'Use loaded or storing; for the victim, TagReplaced.',
          );
        (isFrame ? frames : data).push(name.text);
        (isFrame ? names.frames : names.data).add(name.text);
      }
    }
    const isLabel = (leaf: Expression): boolean =>
      nameOf(leaf) === 'Default' || candidates.some(({ profile }) => profile.labels.has(nameOf(leaf)));
    const isOfPath = (leaf: Expression): boolean =>
      leaf.kind === 'event'
        ? leaf.name === 'hit' || leaf.name === 'miss'
        : this.#paths.some(({ situation }) => situation.labels.includes(nameOf(leaf)));
    const isAddress = (leaf: Expression): boolean =>
      ['va', 'pa'].includes(nameOf(leaf)) || names.frames.has(nameOf(leaf));
    const isValue = ({ profile, bindings }: Candidate, leaf: Expression): boolean =>
      names.data.has(nameOf(leaf)) ||
      [...bindings.values()].includes(nameOf(leaf)) ||
      !!termNamed(target, profile, nameOf(leaf));

    const meaning = {
      filters: [] as Expression[],
      conflicts: [] as Meaning['conflicts'][number][],
      onAddresses: [] as Expression[],
      onValues: [] as Expression[],
    };
    const onPaths: Expression[] = [];
    let trace: readonly Token[] | undefined;
    for (const part of parts) {
      const leaves = leavesOf(part).filter(({ kind }) => kind !== 'number');
      const conflict =
        part.kind === 'event' && [...CONFLICTS, 'IndexEqual' as const].find((each) => each === part.name);
      if (part.kind === 'trace') {
        const odd = (trace = part.outcomes).find(({ text }) => !OUTCOMES.includes(text));
        if (odd) fail('syntax', `a trace holds ${OUTCOMES.join(', ')}`, odd.span);
        candidates = candidates.filter(({ profile }) => profile.jumps);
        if (candidates.length === 0)
          fail('misplaced', `${line.name.text} is no branch, and so has no trace`, part.span);
      } else if (conflict) {
        const label =
          part.label ?? fail('syntax', `${conflict} names the label of an earlier access, in brackets`, part.span);
        meaning.conflicts.push({ buffer: this.#buffer(part.buffer), conflict, label });
      } else if (leaves.length > 0 && leaves.every(isLabel) && leaves.length === leavesOf(part).length)
        meaning.filters.push(part);
      else if (leaves.length > 0 && leaves.every(isOfPath)) onPaths.push(part);
      else if (leaves.length > 0 && leaves.every(isAddress)) meaning.onAddresses.push(part);
      else {
        const fitting = candidates.filter((candidate) => leaves.every((leaf) => isValue(candidate, leaf)));
        if (fitting.length === 0) {
          const odd = leaves.find(
            (leaf) =>
              !isLabel(leaf) && !isOfPath(leaf) && !isAddress(leaf) && !candidates.some((each) => isValue(each, leaf)),
          );
          if (!odd)
            fail('unsupported', 'situations, MMU events, addresses and values can be joined only by &&', part.span);
          const known = [...new Set(candidates.flatMap(({ profile }) => [...profile.labels]))];
          fail(
            'undeclared',
            `${line.name.text} has no situation or operand ${spanText(odd.span)}`,
            odd.span,
            `Its situations are ${['Default', ...known].join(', ')}.`,
          );
        }
        candidates = fitting;
        meaning.onValues.push(part);
      }
    }
    const usesMmu = onPaths.length + meaning.onAddresses.length + meaning.conflicts.length > 0;
    const paths = usesMmu
      ? this.#pathsFor(
          line,
          onPaths,
          meaning.conflicts.map(({ buffer }) => buffer),
          candidates,
        )
      : undefined;
    if (paths)
      candidates = candidates.filter(({ profile }) =>
        paths.some(({ isWrite }) => profile.access === (isWrite ? 'write' : 'read')),
      );
    const able = candidates.filter(({ profile }) =>
      profile.paths.some((path) => meets(meaning.filters, path, profile.paths)),
    );
    if (able.length === 0) {
      const texts = meaning.filters.map(({ span }) => spanText(span)).join(' together with ');
      fail('unsatisfiable', `no path through ${line.name.text} has ${texts}`, meaning.filters[0]?.span ?? line.span);
    }
    // A group stands for its members that leave the processor's mode alone, if it has any.
    const tame = able.filter(({ profile }) => catalogue.isTame(profile));
    return {
      ...meaning,
      candidates: tame.length > 0 && meaning.filters.length === 0 ? tame : able,
      paths,
      trace,
      frames,
      data,
    };
  }
}
