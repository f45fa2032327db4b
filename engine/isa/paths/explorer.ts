/** Symbolic execution: follows every feasible path through lowered code. */
import { spanText, type Span } from '../../core/source.ts';
import type { Branch, BufferAccess, Code, MemoryAccess, Statement } from '../ir/code.ts';
import { WRITE, WRITE_POLICIES, type MmuBuffer } from '../ir/mmu.ts';
import type { Storage } from '../ir/storage.ts';
import * as T from '../ir/term.ts';
import { fail } from '../problem.ts';
import type { Solution } from './solution.ts';
import type { Solver } from './solver.ts';

export interface Guard {
  /** The condition as it is written. */
  readonly text: string;
  readonly holds: boolean;
  readonly span: Span;
  /** What the path needs: the condition or its negation. Absent for a hit or a miss, which no value decides. */
  readonly term?: T.Term;
}

/** The first look into a buffer at an address. */
export interface Lookup {
  readonly buffer: MmuBuffer;
  readonly hit: boolean;
  /** The whole address, with its further fields. */
  readonly address: T.Term;
  readonly index: T.Term;
  readonly tag: T.Term;
  /** For a hit, the unknown that stands for the entry found. */
  readonly entry?: T.Variable;
}

export interface Access {
  /** An nML memory for an instruction; absent where an MMU reaches its main memory. */
  readonly storage?: Storage;
  readonly isWrite: boolean;
  readonly address: T.Term;
  /** An unknown for a read. */
  readonly data?: T.Term;
}

/** Terms are over the operands or the address, the cells as they were at the start, and the unknowns named here. */
export interface Path {
  readonly guards: readonly Guard[];
  /** All that the path needs: the assumptions, the guards, the assertions, and the matches of the entries hit. */
  readonly constraints: readonly T.Term[];
  /** In order: segments, marks, `B.hit`, `B.miss`, write policies, and the exception. */
  readonly labels: readonly string[];
  readonly exception?: string;
  readonly lookups: readonly Lookup[];
  /** What the buffers are known to hold by the end, the latest first. There is no entry where one holds nothing. */
  readonly held: readonly { readonly buffer: MmuBuffer; readonly address: T.Term; readonly entry?: T.Term }[];
  readonly accesses: readonly Access[];
  /** In order. */
  readonly writes: readonly { readonly target: T.Cell; readonly value: T.Term }[];
  /** The statements passed, with the way taken at each branch. */
  readonly trail: readonly { readonly statement: Statement; readonly holds?: boolean }[];
  /** Meets the constraints. Absent where the solver could not decide whether anything does. */
  readonly witness?: Solution;
}

interface State extends Path {
  readonly values: ReadonlyMap<T.Term, T.Term>;
  /** The segments that were tested, by the term that says "inside". */
  readonly segments: ReadonlyMap<T.Term, string>;
  readonly leaving?: boolean;
}

const MAX_PATHS = 5000;

async function each<Item, Result>(items: readonly Item[], step: (item: Item) => Promise<Result[]>): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(...(await step(item)));
  return results;
}

function resolve({ values, writes }: State, term: T.Term): T.Term {
  return T.substitute(term, (leaf) => {
    if (leaf.op === 'var') return values.get(leaf);
    const own = writes.filter(({ target }) => target.storage === leaf.storage);
    return own.reduce<T.Term>(
      (old, { target, value }) => T.ite(T.equal(target.args[0], leaf.args[0]), value, old),
      leaf,
    );
  });
}

const bind = (state: State, variable: T.Term, value: T.Term): State => ({
  ...state,
  values: new Map(state.values).set(variable, value),
});
const labelled = (state: State, label: string): State => ({ ...state, labels: [...state.labels, label] });
const guarded = (state: State, guard: Guard): State => ({ ...state, guards: [...state.guards, guard] });
const holding = (state: State, held: State['held'][number]): State => ({ ...state, held: [held, ...state.held] });
const accessing = (state: State, access: Access): State => ({ ...state, accesses: [...state.accesses, access] });

function termOfBuffer(state: State, buffer: MmuBuffer, term: T.Term, address: T.Term, entry?: T.Term): T.Term {
  return resolve(
    {
      ...state,
      values: new Map([
        [buffer.address, address],
        [buffer.entry, entry ?? buffer.entry],
      ]),
    },
    term,
  );
}

class Explorer {
  readonly #solver: Solver;

  constructor(solver: Solver) {
    this.#solver = solver;
  }

  async assume(state: State, condition: T.Term): Promise<State[]> {
    if (condition.op === 'const') return condition.value ? [state] : [];
    if (state.constraints.some((known) => T.same(known, T.not(condition)))) return [];
    const constraints = [...state.constraints, condition];
    const verdict = await this.#solver.solve(constraints, state.witness);
    return verdict === 'infeasible'
      ? []
      : [{ ...state, constraints, witness: verdict === 'unknown' ? undefined : verdict }];
  }

  #branch(state: State, statement: Branch): Promise<State[]> {
    const condition = resolve(state, statement.condition);
    return each([true, false], async (holds) => {
      const arm = holds ? statement.then : statement.otherwise;
      if (arm[0]?.kind === 'stop') return [];
      const term = holds ? condition : T.not(condition);
      let next: State = { ...state, trail: [...state.trail, { statement, holds }] };
      if (term.op !== 'const')
        next = guarded(next, {
          text: spanText(statement.span).replace(/\s+/g, ' '),
          holds,
          span: statement.span,
          term,
        });
      if (state.segments.has(term)) next = labelled(next, state.segments.get(term)!);
      return this.run(await this.assume(next, term), arm);
    });
  }

  /** The entry is undefined after a miss. */
  async #lookUp(state: State, buffer: MmuBuffer, address: T.Term, span: Span): Promise<[State, T.Term | undefined][]> {
    const known = state.held.find((held) => held.buffer === buffer && T.same(held.address, address));
    if (known) return [[state, known.entry]];
    const [index, tag] = [buffer.index, buffer.tag].map((term) => termOfBuffer(state, buffer, term, address));
    return each([true, false], async (hit) => {
      const entry = hit ? T.variable(buffer.name, buffer.entry.width) : undefined;
      let next = holding(
        { ...state, lookups: [...state.lookups, { buffer, hit, address, index, tag, entry }] },
        { buffer, address, entry },
      );
      next = labelled(
        guarded(next, { text: `${buffer.name} hits`, holds: hit, span }),
        `${buffer.name}.${hit ? 'hit' : 'miss'}`,
      );
      const states = hit ? await this.assume(next, termOfBuffer(state, buffer, buffer.match, address, entry)) : [next];
      return states.map((found): [State, T.Term | undefined] => [found, entry]);
    });
  }

  /** Reading a buffer that misses and has no next level is an error, and so is no path. */
  async #get(state: State, buffer: MmuBuffer, address: T.Term, span: Span): Promise<[State, T.Term][]> {
    const unknown = T.variable(buffer.name, buffer.entry.width);
    if (buffer.kind === 'main') return [[accessing(state, { isWrite: false, address, data: unknown }), unknown]];
    return each(
      await this.#lookUp(state, buffer, address, span),
      async ([looked, found]): Promise<[State, T.Term][]> => {
        if (found) return [[looked, found]];
        const below = buffer.next ? await this.#get(looked, buffer.next, address, span) : [];
        return below.map(([next, fetched]) => {
          const entry = buffer.isView ? fetched : unknown;
          return [holding(next, { buffer, address, entry }), entry];
        });
      },
    );
  }

  async #put(
    state: State,
    buffer: MmuBuffer,
    address: T.Term,
    entry: T.Term | undefined,
    span: Span,
  ): Promise<State[]> {
    if (buffer.kind === 'main') return [accessing(state, { isWrite: true, address })];
    const writing = termOfBuffer(state, buffer, buffer.writing, address);
    return each([...WRITE_POLICIES.entries()], async ([policy, word]) => {
      const term = T.equal(writing, T.constant(2, policy));
      const isNew = term.op !== 'const' && !state.labels.includes(word);
      const named = isNew
        ? labelled(guarded(state, { text: `${buffer.name} writes as ${word}`, holds: true, span, term }), word)
        : state;
      const looked = await each(await this.assume(named, term), (next) => this.#lookUp(next, buffer, address, span));
      const written = await each(looked, async ([next, found]) => {
        if (!found && policy === WRITE.through) return [next];
        const filled =
          found || entry || !buffer.next
            ? [next]
            : (await this.#get(next, buffer, address, span)).map(([after]) => after);
        return filled.map((after) =>
          holding(after, { buffer, address, entry: entry ?? T.variable(buffer.name, buffer.entry.width) }),
        );
      });
      const { next } = buffer;
      if (!next || policy === WRITE.keep || policy === WRITE.back) return written;
      const whole = entry && next.dataWidth === buffer.dataWidth ? T.variable(next.name, next.entry.width) : undefined;
      return each(written, (after) => this.#put(after, next, address, whole, span));
    });
  }

  async #buffer(state: State, access: BufferAccess): Promise<State[]> {
    const { buffer, span } = access;
    const address = resolve(state, access.address);
    if (access.kind === 'put')
      return this.#put(state, buffer, address, access.mask ? undefined : resolve(state, access.value), span);
    if (access.kind === 'get')
      return (await this.#get(state, buffer, address, span)).map(([next, entry]) => bind(next, access.into, entry));
    return (await this.#lookUp(state, buffer, address, span)).map(([next, entry]) =>
      bind(next, access.into, entry ? T.TRUE : T.FALSE),
    );
  }

  /** An access is not followed into the MMU: that has paths of its own. */
  #memory(state: State, access: MemoryAccess): State {
    const common = { storage: access.storage, address: resolve(state, access.address) };
    if (access.kind === 'store')
      return accessing(state, { ...common, isWrite: true, data: resolve(state, access.value) });
    const data = T.variable(access.storage.name, access.into.width);
    return bind(accessing(state, { ...common, isWrite: false, data }), access.into, data);
  }

  async #step(before: State, statement: Statement): Promise<State[]> {
    if (before.leaving || before.exception !== undefined) return [before];
    if (statement.kind === 'if') return this.#branch(before, statement);
    const state = statement.kind === 'assign' ? before : { ...before, trail: [...before.trail, { statement }] };
    switch (statement.kind) {
      case 'assign': {
        const { target } = statement;
        const value = resolve(state, statement.value);
        if (target.op === 'var') return [bind(state, target, value)];
        return [
          {
            ...state,
            writes: [...state.writes, { target: T.cell(target.storage, resolve(state, target.args[0])), value }],
          },
        ];
      }
      case 'block':
        return (await this.run([state], statement.body)).map((after) => ({ ...after, leaving: false }));
      case 'leave':
        return [{ ...state, leaving: true }];
      case 'raise':
        return [{ ...labelled(state, statement.name), exception: statement.name }];
      case 'stop':
        return [];
      case 'assert':
        return this.assume(state, resolve(state, statement.condition));
      case 'mark':
        return [labelled(state, statement.name)];
      case 'segment':
        return [
          { ...state, segments: new Map(state.segments).set(resolve(state, statement.inside), statement.segment.name) },
        ];
      case 'trace':
        return [state];
      case 'load':
      case 'store':
        return [this.#memory(state, statement)];
      default:
        return this.#buffer(state, statement);
    }
  }

  async run(start: State[], code: Code): Promise<State[]> {
    let states = start;
    for (const statement of code) {
      states = await each(states, (state) => this.#step(state, statement));
      if (states.length > MAX_PATHS) {
        fail(
          'too-many-paths',
          `there are more than ${MAX_PATHS} paths`,
          'span' in statement ? statement.span : undefined,
        );
      }
    }
    return states;
  }
}

/** Paths that reach `unpredicted` or `undefined`, or break an assertion, are left out. */
export async function explore(code: Code, assumptions: readonly T.Term[], solver: Solver): Promise<Path[]> {
  const explorer = new Explorer(solver);
  const empty: State = {
    guards: [],
    constraints: [],
    labels: [],
    lookups: [],
    accesses: [],
    writes: [],
    trail: [],
    held: [],
    values: new Map(),
    segments: new Map(),
    witness: solver.sample([]),
  };
  return explorer.run(await explorer.assume(empty, T.all(assumptions)), code);
}
