/** What the statements of one handler share: the reading of expressions, and the stages with their variables. */
import { locate, spanText, type Span } from '../../core/source.ts';
import type { Node } from '../../rtl/index.ts';
import { Fault } from '../fault.ts';
import { MESSAGES } from '../messages.ts';
import type { Binding, Name } from '../syntax/tree.ts';
import { distinct, Evaluator, wrongKind } from '../typing/expressions.ts';
import type { Scope } from '../typing/scope.ts';
import type { Circuit, Link } from './links.ts';
import type { Pipeline, Stage, Token, Variable, Variables } from './stages.ts';

export interface Reading<Result> {
  readonly result: Result;
  /** It read nothing that can change during a transaction. */
  readonly isSteady: boolean;
}

/** Each name in a stretch of source, with the offset of its last mention. */
export function mentions(span: Span): Map<string, number> {
  const found = [...spanText(span).matchAll(/[A-Za-z_]\w*/g)];
  return new Map(found.map(({ 0: name, index }) => [name, span.start + index]));
}

export class Handler {
  readonly circuit: Circuit;
  readonly scope: Scope;
  readonly pipeline: Pipeline;
  /** The variables that the enclosing loops need for their next turn. */
  pinned: ReadonlySet<string> = new Set();
  private readonly lastMentions: ReadonlyMap<string, number>;

  constructor(circuit: Circuit, scope: Scope, span: Span) {
    this.circuit = circuit;
    this.scope = scope;
    this.pipeline = { name: scope.qualified(`line${locate(span).line}`), span, stages: [] };
    this.lastMentions = mentions(span);
  }

  /** Says where the hardware that is made next comes from. */
  at(span: Span, stage?: Stage): void {
    this.circuit.b.origin = { scope: this.scope.path, span };
    this.circuit.prefix = `${stage?.name ?? this.pipeline.name}_`;
  }

  /** The name of the stage that is opened next. */
  nextStageName(): string {
    return `${this.pipeline.name}_s${this.pipeline.stages.length}`;
  }

  openStage(kind: Stage['kind'], span: Span, link: Link, serial: Node, after: readonly Token[]): Stage {
    const { pipeline } = this;
    const stage = {
      pipeline,
      name: this.nextStageName(),
      kind,
      span,
      link,
      serial,
      activity: [],
      sends: [],
      next: [],
      snapshots: new Map(),
    };
    pipeline.stages.push(stage);
    for (const token of after) this.leadTo(token, stage);
    return stage;
  }

  leadTo(token: Token, stage: Stage): void {
    token.stage.next.push(stage);
    token.stage.activity.push(token.link.valid);
  }

  /** Drops the variables that nothing after `offset` mentions, so that a long pipeline does not carry them all. */
  live(variables: Variables, offset: number): [string, Variable | string][] {
    return [...variables].filter(([name]) => this.pinned.has(name) || this.lastMentions.get(name)! >= offset);
  }

  /** Evaluates expressions for a message. A `data` variable is read once, when the stage starts on the message. */
  read<Result>({ variables, stage }: Token, work: (evaluator: Evaluator) => Result): Reading<Result> {
    const { circuit } = this;
    let isSteady = true;
    let anchor = stage.link;
    const evaluator = new Evaluator(circuit.b, this.scope, {
      variable({ text, span }) {
        const variable = variables.get(text);
        if (typeof variable === 'string') throw new Fault(MESSAGES.invisible(text, variable), span);
        // An element cannot be read before its index is known. Links are made in the order in which they start.
        if (variable && variable.since.ready.id > anchor.ready.id) anchor = variable.since;
        return variable;
      },
      hardware: {
        storage(storage, read) {
          if (!storage.isAtomic) {
            isSteady = false;
            return read();
          }
          const [outerAnchor, wasSteady] = [anchor, isSteady];
          anchor = stage.link;
          const now = read();
          const isWhole = now === storage.place;
          const kept =
            (isWhole && stage.snapshots.get(storage)) || circuit.keep(storage.name, now, circuit.busy(anchor));
          if (isWhole) stage.snapshots.set(storage, kept);
          if (outerAnchor.ready.id > anchor.ready.id) anchor = outerAnchor;
          isSteady = wasSteady;
          return kept;
        },
        presence({ endpoint: { channel }, subchannel }) {
          isSteady = false;
          return subchannel === 'ready' || subchannel === 'commit'
            ? circuit.b.and(channel.valid, channel[subchannel])
            : channel.valid;
        },
      },
    });
    const result = work(evaluator);
    return { result, isSteady };
  }

  /** A variable may not take the name of hardware, where `=` would pass for `:=`. */
  checkVariableName(name: Name): void {
    const found = this.scope.declarationOf(name.text);
    if (found?.scope !== this.scope || !['reg', 'data'].includes(found.declaration?.kind ?? '')) return;
    throw wrongKind(name, this.scope.find(name), 'a local variable', 'Assign it with ":=".');
  }

  /** Evaluates a list together, from the old values. The new ones stand still from the start of `since`. */
  bind(token: Token, bindings: readonly Binding[], since: Link): Map<string, Variable> {
    const { circuit } = this;
    distinct(bindings.map(({ name }) => name));
    return new Map(
      bindings.map((binding) => {
        this.checkVariableName(binding.name);
        const { result, isSteady } = this.read(token, (evaluator) => evaluator.bound(binding));
        const name = this.scope.qualified(binding.name.text);
        const node = isSteady ? result.node : circuit.keep(name, result.node, circuit.busy(since));
        return [
          binding.name.text,
          { type: result.type, node: circuit.b.named(name, node), definition: binding, since },
        ];
      }),
    );
  }
}
