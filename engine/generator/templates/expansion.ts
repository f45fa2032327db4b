/** From a template to scenarios: each expansion makes its choices anew. */
import { spanText, type SourceText, type Span } from '../../core/source.ts';
import { terms as T, type Random, type Term } from '../../isa/index.ts';
import type { Binding, Scenario, Step } from '../cases/scenario.ts';
import { weighted } from '../chance.ts';
import type { Profile } from '../instructions/catalogue.ts';
import type { AddressDemand, Link } from '../memory/addresses.ts';
import type { Access, MemoryPath } from '../memory/paths.ts';
import type { Core } from '../pipeline/core.ts';
import { fail, refute } from '../problems.ts';
import type { Expression } from '../syntax/expression.ts';
import { conditionOf, valueOf } from '../syntax/meaning.ts';
import type { Workshop } from '../workshop.ts';
import { compose, type Sequence } from './composition.ts';
import { LineReader, meets, type Candidate, type Meaning, type Names } from './lines.ts';
import { MAX_STEPS, parseTemplate, type Item, type Line, type Template } from './parser.ts';

/** A line with its instruction chosen, or a label. Names are those of one use of a template, which `scope` tells apart. */
type Entry =
  | { readonly label: string }
  | { readonly filler: Profile }
  | { readonly line: Line; readonly meaning: Meaning; readonly candidate: Candidate; readonly scope: Scope };

interface Scope {
  readonly prefix: string;
  /** By their written names. Those of a repetition are its own. */
  readonly labels: ReadonlyMap<string, string>;
}

const GAP = 4;
/** Where no situation is asked for, one time in so many an exception is allowed. */
const EXCEPTION_ODDS = 8;
const MAX_EXPANDED = 20 * MAX_STEPS;

const labelsIn = (items: readonly Item[]): Item[] => items.filter(({ kind }) => kind === 'label');

function renamed(expression: Expression, rename: (name: string) => string): Expression {
  if (expression.kind === 'binary')
    return { ...expression, left: renamed(expression.left, rename), right: renamed(expression.right, rename) };
  if ('operand' in expression) return { ...expression, operand: renamed(expression.operand, rename) };
  return expression.kind === 'name' ? { ...expression, name: rename(expression.name) } : expression;
}

export class Expander {
  readonly #workshop: Workshop;
  readonly #core: Core;
  readonly #template: Template;
  readonly #start: Span;
  readonly #meanings = new Map<Line, Meaning>();
  readonly #pageBits = new Map<MemoryPath, number>();
  #fillers: Profile[] = [];
  #paths: MemoryPath[] = [];
  #scopes = 0;
  #expanded = 0;

  private constructor(workshop: Workshop, core: Core, source: SourceText) {
    this.#workshop = workshop;
    this.#core = core;
    this.#template = parseTemplate(source);
    this.#start = { source, start: 0, end: 0 };
  }

  /** Throws a `Problem` for the first line that means nothing for the processor. */
  static async open(workshop: Workshop, core: Core, source: SourceText): Promise<Expander> {
    const expander = new Expander(workshop, core, source);
    await expander.#read();
    return expander;
  }

  async #read(): Promise<void> {
    const { body, named } = this.#template;
    this.#paths = await this.#workshop.memory.paths.all();
    this.#fillers = await this.#workshop.catalogue.fillers();
    const reader = new LineReader(this.#workshop, this.#template, this.#paths);
    const visit = async (items: readonly Item[], names: Names, outer: readonly string[]): Promise<void> => {
      const labels = [...outer];
      for (const item of labelsIn(items) as (Item & { kind: 'label' })[]) {
        if (labels.includes(item.name.text))
          fail('duplicate', `the label ${item.name.text} is defined twice`, item.name.span);
        labels.push(item.name.text);
      }
      for (const item of items) {
        if (item.kind === 'repeat') await visit(item.body, names, labels);
        if (item.kind === 'choose') for (const [arm] of item.arms) await visit(arm, names, labels);
        if (item.kind !== 'instruction') continue;
        const meaning = await reader.read(item, names);
        this.#meanings.set(item, meaning);
        const used = [
          ...meaning.candidates.flatMap(({ label }) => label ?? []),
          ...meaning.conflicts.map(({ label }) => ({ ...label, name: label.text })),
        ];
        for (const { name, span } of used)
          if (!labels.includes(name)) fail('undeclared', `there is no label ${name}`, span);
      }
    };
    for (const items of [...named.values(), body]) await visit(items, { frames: new Set(), data: new Set() }, []);
    if (!body.some(({ kind }) => kind !== 'label'))
      fail(
        'empty-template',
        'this template has no line to generate',
        this.#start,
        named.size > 0 ? 'Name one of its templates on a line of its own.' : undefined,
      );
  }

  /** A branch stays with its delay slots, and a label with what it stands before. */
  #pieces(entries: readonly Entry[]): Entry[][] {
    const { delaySlots } = this.#workshop.target.specification.board;
    const pieces: Entry[][] = [];
    let owed = 0;
    for (const entry of entries) {
      if (owed === 0) pieces.push([]);
      pieces.at(-1)!.push(entry);
      if ('label' in entry) owed ||= 1;
      else
        owed =
          'line' in entry && entry.candidate.label && entry.candidate.profile.delayed
            ? delaySlots
            : Math.max(0, owed - 1);
    }
    return pieces;
  }

  #sequence(item: Item, random: Random): Sequence<Entry[]> {
    if (item.kind === 'compose')
      return compose(item.operator, this.#sequence(item.first, random), this.#sequence(item.second, random), random);
    const body = item.kind === 'use' ? item.body : [];
    const scope = this.#scoped(body, { prefix: `${++this.#scopes} `, labels: new Map() });
    const inside = body.findIndex((each) => each.kind === 'gap' && each.isInside);
    const parts = inside < 0 ? [body] : [body.slice(0, inside), body.slice(inside)];
    const [before, after = []] = parts.map((items) => this.#pieces(this.#entries(items, scope, random)));
    return { pieces: [...before, ...after], inside: inside < 0 ? undefined : before.length };
  }

  #scoped(items: readonly Item[], { prefix, labels }: Scope): Scope {
    const own = items.flatMap((item) =>
      item.kind === 'label' ? [[item.name.text, `${item.name.text} ${++this.#scopes}`] as const] : [],
    );
    return { prefix, labels: new Map([...labels, ...own]) };
  }

  #entries(items: readonly Item[], scope: Scope, random: Random): Entry[] {
    const inner = (body: readonly Item[]): Entry[] => this.#entries(body, this.#scoped(body, scope), random);
    if ((this.#expanded += 1 + items.length) > MAX_EXPANDED) this.#refuseLength();
    return items.flatMap((item): Entry[] => {
      switch (item.kind) {
        case 'label':
          return [{ label: scope.labels.get(item.name.text)! }];
        case 'gap':
          return Array.from({ length: this.#fillers.length && random.below(GAP) }, () => ({
            filler: random.pick(this.#fillers),
          }));
        case 'repeat':
          return Array.from({ length: item.least + random.below(item.most - item.least + 1) }, () =>
            inner(item.body),
          ).flat();
        case 'choose':
          return inner(weighted(item.arms)(random));
        case 'instruction': {
          const meaning = this.#meanings.get(item)!;
          return [{ line: item, meaning, candidate: random.pick(meaning.candidates), scope }];
        }
        default:
          return this.#sequence(item, random).pieces.flat();
      }
    });
  }

  #refuseLength(): never {
    return fail(
      'too-large',
      `a case of a template has at most ${MAX_STEPS} instructions`,
      this.#start,
      'Ask for more cases with --count.',
    );
  }

  #trace({ trace }: Meaning, isBackward: boolean): boolean[] | undefined {
    const predictor = this.#core.newPredictor();
    return trace?.map(({ text }) => {
      const taken =
        text === 'true' || (text !== 'false' && predictor.predict(0, isBackward) === (text === 'predicted'));
      predictor.learn(0, taken);
      return taken;
    });
  }

  async #step(
    entry: Extract<Entry, { line: Line }>,
    mayRaise: boolean,
    isBackward: boolean,
    isFed: boolean,
  ): Promise<Step> {
    const { catalogue } = this.#workshop;
    const { line, meaning, candidate, scope } = entry;
    const { profile, label } = candidate;
    const all = await catalogue.situations(profile);
    const fitting = all.filter((each) => meets(meaning.filters, each, all));
    const runnable = fitting.filter(
      (each) => !catalogue.obstacle(profile, each) && (!meaning.paths || each.accesses.length > 0),
    );
    const usual = runnable.filter((each) => catalogue.needsNoMode(each));
    const calm = usual.filter(({ exception }) => exception === undefined || (mayRaise && !meaning.paths));
    const situations = [calm, usual, runnable].find((list) => list.length > 0);
    if (!situations) {
      const text =
        (fitting[0] && catalogue.obstacle(profile, fitting[0])) ?? `${profile.instruction.name} has no such situation`;
      refute(text, [{ text, span: line.span }]);
    }
    const bindings = new Map(
      [...candidate.bindings].map(([place, each]): [number, Binding] => [
        place,
        typeof each === 'string' ? scope.prefix + each : each,
      ]),
    );
    const rename = (name: string): string => {
      const [place] = [...candidate.bindings].find(([, each]) => each === name) ?? [];
      return place === undefined ? name : profile.form.operands[place].parameter;
    };
    const trace = this.#trace(meaning, isBackward);
    return {
      profile,
      bindings,
      situations,
      optional: !line.condition,
      target: label && scope.labels.get(label.name),
      trace,
      isFed: isFed && !!trace,
      paths: meaning.paths?.filter(({ isWrite }) => isWrite === (profile.access === 'write')),
      conditions: meaning.onValues.map((condition) => renamed(condition, rename)),
      data: meaning.data,
      span: line.span,
    };
  }

  /** The physical address without the low bits that translation leaves alone. */
  #frame({ path, address, physical, whole }: Access): Term | undefined {
    if (!physical) return undefined;
    if (!this.#pageBits.has(path)) {
      const differs = (bit: number): Term => T.not(T.equal(T.extract(address, bit, 1), T.extract(physical, bit, 1)));
      let bits = 0;
      while (
        bits < physical.width - 1 &&
        this.#workshop.memory.paths.solver.isFeasible([whole, differs(bits)]) === false
      )
        bits++;
      this.#pageBits.set(path, bits);
    }
    return T.extract(physical, this.#pageBits.get(path)!, physical.width - this.#pageBits.get(path)!);
  }

  /** Adds the conflicts and the conditions on addresses. An access that a conflict names gets paths if it has none. */
  #tie(entries: readonly Entry[], steps: Step[]): Pick<Scenario, 'links' | 'demands'> {
    const lines = entries.filter((entry) => !('label' in entry));
    const conflicts = lines.flatMap((entry, to) =>
      ('line' in entry ? entry.meaning.conflicts : []).map(({ buffer, conflict, label }) => {
        const from = steps.findIndex((step) =>
          step.labels?.includes((entry as { scope: Scope }).scope.labels.get(label.text)!),
        );
        const { profile, paths = this.#paths.filter((path) => !path.exception) } = steps[from] ?? {};
        const fitting = paths.filter(
          (path) =>
            profile?.access === (path.isWrite ? 'write' : 'read') &&
            path.lookups.some((look) => look.buffer === buffer),
        );
        if (from >= to || fitting.length === 0)
          refute(`${label.text} is no earlier access to ${buffer.name}`, [{ text: label.text, span: label.span }]);
        steps[from] = {
          ...steps[from],
          paths: fitting,
          situations: steps[from].situations.filter(({ accesses }) => accesses.length > 0),
        };
        return { from, to, buffer, conflict, span: label.span };
      }),
    );
    const accessOf = (position: number): number => steps.slice(0, position).filter(({ paths }) => paths).length;
    const links: Link[] = [];
    const demands: AddressDemand[] = [];
    for (const { buffer, conflict, span, ...ends } of conflicts) {
      const [from, to] = [accessOf(ends.from), accessOf(ends.to)];
      const indexOf = ({ lookups }: Access): Term => lookups.find((look) => look.buffer === buffer)!.index;
      if (conflict !== 'IndexEqual') links.push({ from, to, buffer, conflict });
      else
        demands.push({
          text: `${buffer.name}.IndexEqual`,
          span,
          last: to,
          term: (all) => T.equal(indexOf(all[from]), indexOf(all[to])),
        });
    }
    const frames = new Map<string, number>();
    lines.forEach((entry, position) => {
      if (!('line' in entry)) return;
      const last = accessOf(position);
      for (const name of entry.meaning.frames) frames.set(entry.scope.prefix + name, last);
      const known = new Map(frames);
      for (const condition of entry.meaning.onAddresses) {
        const term = (accesses: readonly Access[]): Term => {
          let isComplete = true;
          const value = valueOf(condition, (leaf) => {
            const name = leaf.kind === 'name' ? leaf.name : '';
            const owner = known.get(entry.scope.prefix + name);
            const found =
              owner !== undefined
                ? this.#frame(accesses[owner])
                : name === 'va'
                  ? accesses[last].address
                  : name === 'pa'
                    ? accesses[last].physical
                    : undefined;
            isComplete &&= !!found;
            return found ?? 0n;
          });
          return isComplete ? conditionOf(value) : T.FALSE;
        };
        demands.push({ text: spanText(condition.span), span: condition.span, last, term });
      }
    });
    return { links, demands };
  }

  /** Later rounds play safe: they raise only the exceptions that are asked for, and insert control instructions. */
  async expand(random: Random, round: number): Promise<Scenario> {
    [this.#scopes, this.#expanded] = [0, 0];
    const entries = this.#sequence({ kind: 'use', body: this.#template.body, span: this.#start }, random).pieces.flat();
    if (entries.filter((entry) => !('label' in entry)).length > MAX_STEPS) this.#refuseLength();
    const mayRaise = round === 0 && !entries.some((entry) => 'label' in entry);
    const steps: Step[] = [];
    const passed = new Set<string>();
    let labels: string[] = [];
    for (const entry of entries) {
      if ('label' in entry) {
        labels.push(entry.label);
        passed.add(entry.label);
        continue;
      }
      if ('filler' in entry)
        steps.push({ profile: entry.filler, situations: entry.filler.plain, optional: true, labels });
      else {
        const isBackward = passed.has(entry.scope.labels.get(entry.candidate.label?.name ?? '')!);
        steps.push({
          ...(await this.#step(entry, mayRaise && random.below(EXCEPTION_ODDS) === 0, isBackward, round >= 4)),
          labels,
        });
      }
      labels = [];
    }
    return { steps, endLabels: labels, ...this.#tie(entries, steps) };
  }
}
