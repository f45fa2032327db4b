/** Registers and `data` variables. An array becomes a memory. */
import { relatedPlace } from '../../core/diagnostic.ts';
import type { Span } from '../../core/source.ts';
import { addressWidth, type Memory, type Node, type Origin, type Write } from '../../rtl/index.ts';
import { Fault } from '../fault.ts';
import { MESSAGES } from '../messages.ts';
import { writePart, type Address, type Part } from '../typing/parts.ts';
import type { Type } from '../typing/types.ts';
import { areExclusive, type Branch, type Circuit } from './links.ts';
import type { Stage } from './stages.ts';

export interface Assignment {
  readonly span: Span;
  readonly port: number;
  readonly enable: Node;
  readonly path: readonly Part[];
  readonly value: Node;
  readonly stage: Stage;
  readonly branch?: Branch;
}

/** The bits that a path always covers; undefined where an index decides at run time. */
function fixedBits({ path, value }: Assignment): [number, number] | undefined {
  const lowest = path.reduce((sum, part) => sum + ('offset' in part ? part.offset : NaN), 0);
  return Number.isNaN(lowest) ? undefined : [lowest, lowest + value.width];
}

/** One handler may write from several stages, but not the same bits twice at once. */
function clash(a: Assignment, b: Assignment): boolean {
  if (a.port !== b.port) return false;
  if (a.stage.pipeline !== b.stage.pipeline) return true;
  if (a.stage !== b.stage || areExclusive(a.branch, b.branch)) return false;
  const [x, y] = [fixedBits(a), fixedBits(b)];
  return x !== undefined && y !== undefined && x[0] < y[1] && y[0] < x[1];
}

export class Storage {
  readonly name: string;
  readonly type: Type;
  readonly isAtomic: boolean;
  readonly ports: readonly string[];
  readonly place: Node | Memory;
  private readonly circuit: Circuit;
  private readonly origin: Origin;
  private readonly assignments: Assignment[] = [];

  /** `initial` has a value for each element of an array, or one for anything else. */
  constructor(
    circuit: Circuit,
    name: string,
    type: Type,
    initial: readonly bigint[],
    isAtomic: boolean,
    ports: readonly string[],
  ) {
    this.circuit = circuit;
    this.name = name;
    this.type = type;
    this.isAtomic = isAtomic;
    this.ports = ports;
    this.origin = circuit.b.origin;
    this.place =
      type.kind === 'array'
        ? { name, width: type.element.width, initial, origin: this.origin }
        : circuit.b.register(name, type.width, initial[0]);
  }

  whole(): Node {
    const { place } = this;
    if ('op' in place) return place;
    return this.circuit.b.concat(place.initial.map((_, index) => this.word(index)).reverse());
  }

  word(index: number): Node {
    const memory = this.place as Memory;
    return this.circuit.b.read(memory, this.fixedAddress(index));
  }

  element(part: Part): Node {
    const { b } = this.circuit;
    const { inRange, position } = this.addressOf(part);
    return b.mux(inRange, b.read(this.place as Memory, position), b.constant(part.type.width, 0n));
  }

  assign(assignment: Assignment): void {
    const rival = this.assignments.find((other) => clash(other, assignment));
    const name = this.ports.length > 0 ? `${this.name}'${this.ports[assignment.port]}` : this.name;
    if (rival)
      throw new Fault(MESSAGES.secondWriter(name), assignment.span, [relatedPlace('the first is here', rival.span)]);
    this.assignments.push(assignment);
  }

  /** Called once, when all assignments are known. The highest port wins, and within a port the last assignment. */
  connect(): void {
    const { circuit, place } = this;
    const { b } = circuit;
    const assignments = this.assignments.toSorted((x, y) => y.port - x.port);
    if (!('op' in place)) return this.connectMemory(place, assignments);
    let next = place;
    for (const [index, { enable, path, value, span }] of assignments.entries()) {
      b.origin = { scope: this.origin.scope, span };
      const written = writePart(b, next, path, value);
      // Where nothing is enabled the register holds, so the first whole value needs no multiplexer.
      const isFirstOfWholes = index === 0 && assignments.every((each) => each.path.length === 0);
      next = isFirstOfWholes || assignments.length === 1 ? written : b.mux(enable, written, next);
    }
    circuit.updates.push({ register: place, enable: b.any(assignments.map(({ enable }) => enable)), next });
  }

  private fixedAddress(index: number): Node {
    return this.circuit.b.constant(addressWidth(this.place as Memory), BigInt(index));
  }

  private addressOf(part: Part): Address {
    if ('address' in part) return part.address;
    return { inRange: this.circuit.b.high, position: this.fixedAddress(part.offset / this.place.width) };
  }

  private connectMemory(memory: Memory, assignments: readonly Assignment[]): void {
    const { b } = this.circuit;
    const writes: Write[] = [];
    for (const assignment of assignments) {
      b.origin = { scope: this.origin.scope, span: assignment.span };
      const { path, value } = assignment;
      const fixed = fixedBits(assignment);
      if (fixed && value.width >= memory.width) {
        for (let bit = 0; bit < value.width; bit += memory.width) {
          const address = this.fixedAddress((fixed[0] + bit) / memory.width);
          writes.push({ memory, enable: assignment.enable, address, data: b.slice(value, bit, memory.width) });
        }
        continue;
      }
      const { inRange, position: address } = this.addressOf(path[0]);
      // A part of a word is written over what the earlier assignments of this cycle left in it.
      const old = (): Node =>
        writes.reduce(
          (word, write) => b.mux(b.and(write.enable, b.compare('eq', write.address, address)), write.data, word),
          b.read(memory, address),
        );
      const data = path.length === 1 ? value : writePart(b, old(), path.slice(1), value);
      writes.push({ memory, enable: b.and(assignment.enable, inRange), address, data });
    }
    for (const write of writes) this.circuit.writes.push(write);
  }
}
