/** The control-flow graph of an MMU algorithm, and the way of a situation through it. */
import { locate, spanText, type Location, type Span } from '../../core/source.ts';
import type { Code, Statement } from '../ir/code.ts';
import type { MmuBuffer } from '../ir/mmu.ts';
import type { Path } from '../paths/explorer.ts';

export interface FlowNode {
  readonly kind: 'start' | 'test' | 'buffer' | 'mark' | 'exception' | 'end';
  readonly text: string;
  readonly location?: Location;
}

/** Nodes and edges are known by their positions. */
export interface FlowEdge {
  readonly from: number;
  readonly to: number;
  readonly label?: string;
}

export interface FlowGraph {
  readonly nodes: readonly FlowNode[];
  readonly edges: readonly FlowEdge[];
}

const labelOf = (holds: boolean): string => (holds ? 'yes' : 'no');

/** A buffer, and those that its misses and writes go on to. */
function chainOf(buffer: MmuBuffer): MmuBuffer[] {
  return buffer.next && !buffer.isView ? [buffer, ...chainOf(buffer.next)] : [buffer];
}

export class Flow implements FlowGraph {
  readonly nodes: FlowNode[] = [];
  readonly edges: FlowEdge[] = [];
  readonly #nodesOf = new Map<Statement, number[]>();
  readonly #start: number;
  readonly #end: number;

  constructor(name: string, code: Code) {
    this.#end = this.#add('end', 'done');
    const first = this.#build(code, this.#end, this.#end);
    this.#start = this.#add('start', name);
    this.edges.push({ from: this.#start, to: first });
  }

  #add(kind: FlowNode['kind'], text: string, span?: Span): number {
    return this.nodes.push({ kind, text: text.replace(/\s+/g, ' '), location: span && locate(span) }) - 1;
  }

  /** Builds from the end backwards, and returns the first node. `leave` goes to `exit`. */
  #build(code: Code, after: number, exit: number): number {
    return code.reduceRight((next, statement) => this.#statement(statement, next, exit), after);
  }

  #statement(statement: Statement, next: number, exit: number): number {
    const own = (
      kind: FlowNode['kind'],
      text: string,
      span: Span,
      targets: readonly Omit<FlowEdge, 'from'>[],
    ): number => {
      const from = this.#add(kind, text, span);
      this.edges.push(...targets.map((target) => ({ from, ...target })));
      this.#nodesOf.set(statement, [from, ...(this.#nodesOf.get(statement) ?? [])]);
      return from;
    };
    switch (statement.kind) {
      case 'if': {
        const arms = [statement.then, statement.otherwise].map((arm, side) => ({
          to: this.#build(arm, next, exit),
          label: labelOf(side === 0),
        }));
        return own('test', spanText(statement.span), statement.span, arms);
      }
      case 'block':
        return this.#build(statement.body, next, next);
      case 'leave':
        return exit;
      case 'raise':
        return own('exception', statement.name, statement.span, []);
      case 'stop':
        return own('exception', statement.reason, statement.span, []);
      case 'mark':
        return own('mark', statement.name, statement.span, [{ to: next }]);
      case 'load':
      case 'store':
        return own('buffer', spanText(statement.span), statement.span, [{ to: next }]);
      case 'get':
      case 'put': {
        const isRead = statement.kind === 'get';
        return chainOf(statement.buffer).reduceRight((below, { name }) => {
          const onward = below === next ? [] : [{ to: below, label: isRead ? 'miss' : 'miss or through' }];
          const done = { to: next, label: onward.length > 0 && isRead ? 'hit' : undefined };
          return own('buffer', `${isRead ? 'read' : 'write'} ${name}`, statement.span, [done, ...onward]);
        }, next);
      }
      default:
        return next;
    }
  }

  /** The edges that a path takes, in order. */
  edgesOf({ trail, lookups, accesses, exception }: Path): number[] {
    const isReached = (buffer: MmuBuffer): boolean =>
      buffer.kind === 'main'
        ? accesses.some(({ storage }) => !storage)
        : lookups.some((each) => each.buffer === buffer);
    const visits = trail.flatMap(({ statement, holds }) => {
      const chain = 'buffer' in statement ? chainOf(statement.buffer) : [];
      const nodes = (this.#nodesOf.get(statement) ?? []).filter((_, level) => level === 0 || isReached(chain[level]));
      return nodes.map((node) => ({ node, label: holds === undefined ? undefined : labelOf(holds) }));
    });
    const way = [
      { node: this.#start, label: undefined },
      ...visits,
      ...(exception ? [] : [{ node: this.#end, label: undefined }]),
    ];
    return way
      .slice(0, -1)
      .map(({ node, label }, at) =>
        this.edges.findIndex(
          (edge) => edge.from === node && edge.to === way[at + 1].node && (!label || edge.label === label),
        ),
      )
      .filter((edge) => edge >= 0);
  }
}
