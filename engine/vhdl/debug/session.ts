/** Serves the questions of a debugger about a running design. */
import { locate, type Location } from '../../core/source.ts';
import type { TraceValue } from '../../trace/writer.ts';
import { watchedIn, type DebugOperations, type Instrumentation } from '../codegen/instrumentation.ts';
import type { Operations } from '../codegen/link.ts';
import type { Operand } from '../codegen/operand.ts';
import type { Assembly } from '../elaboration/assembly.ts';
import { overlap } from '../elaboration/sources.ts';
import { createChannelReader, extentOfChannel, SHARED, writeChannel, type Channel } from '../kernel/channels.ts';
import type { Kernel } from '../kernel/kernel.ts';
import {
  DRIVER_CELL,
  DRIVER_LANES,
  DRIVER_M,
  DRIVER_V,
  DRIVER_WORDS,
  forEachCell,
  type Extent,
} from '../kernel/netlist.ts';
import { Halt } from '../runtime/fault.ts';
import { LOGIC_LETTERS } from '../runtime/logic.ts';
import { CELL } from '../runtime/memory.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { DebugAccess, DebugDriver, DebugFrame, DebugHooks, DebugProcess } from './access.ts';
import { DriverLog } from './driver-log.ts';
import { showVariables } from './variables.ts';

interface Frame {
  readonly name: string;
  at?: { readonly site: number; readonly view: number; readonly read: () => readonly Operand[] };
}

const MOST_INPUTS = 64;
const NO_OWNER = -1;

export function goOnUnless(answer: boolean | void): void {
  if (answer === false) throw new Halt('cancelled');
}

export class DebugSession implements DebugAccess {
  private readonly assembly: Assembly;
  private readonly kernel: Kernel;
  private readonly channels: readonly Channel[];
  private readonly runtime: Runtime;
  private readonly tables: Instrumentation;
  private readonly read: (channel: Channel) => TraceValue;
  private readonly log: DriverLog;
  /** By process, outermost first. */
  private readonly frames: Frame[][];
  private owners?: Int32Array;

  constructor(assembly: Assembly, kernel: Kernel, channels: readonly Channel[]) {
    this.assembly = assembly;
    this.kernel = kernel;
    this.channels = channels;
    this.runtime = assembly.program.runtime;
    this.tables = assembly.program.settings.instrumentation as Instrumentation;
    this.read = createChannelReader(this.runtime);
    this.log = new DriverLog(kernel);
    this.frames = assembly.processes.map(({ path }) => [{ name: path.replace(/:$/, '') }]);
  }

  /** What instrumented code calls, and what takes the place of some of the kernel's operations. */
  operations(hooks: DebugHooks): Operations {
    const own: DebugOperations = {
      atStatement: (site, view, read) => {
        const frame = this.runningFrames().at(-1);
        if (!frame) return;
        frame.at = { site, view, read };
        goOnUnless(hooks.statement?.(site));
      },
      enterFrame: (subprogram) =>
        void this.runningFrames().push({ name: this.assembly.program.subprograms.items[subprogram].name }),
      leaveFrame: () => void this.runningFrames().pop(),
      assigning: (assignment) => void (this.log.current = assignment),
    };
    return { ...own, ...this.log.operations() };
  }

  site(site: number): Location {
    return locate(this.runtime.sites.items[site]);
  }

  now(): bigint {
    return BigInt(this.kernel.operations.now());
  }

  value(channel: number): TraceValue {
    return this.read(this.channels[channel]);
  }

  stack(): DebugFrame[] {
    const code = this.assembly.program.immediateCode;
    const described = this.runningFrames().flatMap(({ name, at }) =>
      at
        ? [
            {
              name,
              location: this.site(at.site),
              variables: showVariables(code, this.tables.views[at.view], at.read()),
            },
          ]
        : [],
    );
    return described.reverse();
  }

  processes(): DebugProcess[] {
    const { waiting } = this.kernel.state;
    const running = this.kernel.currentProcess();
    return this.assembly.processes.map(({ span, scope, unit }, process) => {
      const frames = this.frames[process];
      const state = process === running ? 'running' : waiting[process] === 0 ? 'ready' : 'waiting';
      const isInside = state === 'running' || (state === 'waiting' && waiting[process] !== unit.process?.listWait);
      const site = isInside ? frames.at(-1)?.at?.site : undefined;
      return {
        path: frames[0].name,
        location: site === undefined ? locate(span) : this.site(site),
        state,
        variables: () => (scope ? showVariables(this.assembly.program.immediateCode, watchedIn(scope), []) : []),
      };
    });
  }

  isVariable(channel: number): boolean {
    return this.channels[channel].owner !== undefined;
  }

  drivers(channel: number): DebugDriver[] {
    const { owner } = this.channels[channel];
    if (owner !== undefined) return owner === SHARED ? [] : [this.wholeProcess(owner, this.value(channel))];
    const { drivers } = this.kernel.state;
    const lanesByCell = new Map<number, number>();
    forEachCell(extentOfChannel(this.channels[channel]), (cell, lanes) => lanesByCell.set(cell, lanes));
    const byOwner = new Map<number, number[]>();
    for (let driver = 0; driver < drivers.length; driver += DRIVER_WORDS) {
      if (((lanesByCell.get(drivers[driver + DRIVER_CELL]) ?? 0) & drivers[driver + DRIVER_LANES]) === 0) continue;
      const owner = this.ownerOf(driver);
      byOwner.set(owner, [...(byOwner.get(owner) ?? []), driver]);
    }
    return [...byOwner].map(([owner, own]) => this.describeDriver(this.channels[channel], owner, own));
  }

  force(channel: number, value: TraceValue): void {
    const { address, lane } = this.channels[channel];
    this.withCopy(this.channels[channel], (copy) => {
      writeChannel(this.runtime, copy, value);
      this.kernel.operations.force(address, lane, extentOfChannel(copy).length, copy.address);
    });
  }

  release(channel: number): void {
    const place = this.channels[channel];
    this.kernel.operations.releaseForce(place.address, place.lane, extentOfChannel(place).length);
  }

  wakeAt(time: bigint): void {
    if (time >= this.now()) this.kernel.wakeAfter(time - this.now());
  }

  isIdle(): boolean {
    return this.kernel.isIdle();
  }

  private runningFrames(): Frame[] {
    const process = this.kernel.currentProcess();
    return process === undefined ? [] : this.frames[process];
  }

  private ownerOf(driver: number): number {
    if (!this.owners) {
      const owners = new Int32Array(this.kernel.state.drivers.length / DRIVER_WORDS).fill(NO_OWNER);
      this.assembly.processes.forEach(({ unit }, process) => {
        for (const own of unit.ownDrivers()) owners[own / DRIVER_WORDS] = process;
      });
      this.owners = owners;
    }
    return this.owners[driver / DRIVER_WORDS];
  }

  /** Lends zeroed memory that is laid out as a channel is. */
  private withCopy<Result>(channel: Channel, use: (copy: Channel) => Result): Result {
    const { allocate, release } = this.runtime.operations;
    const words = Math.ceil((channel.lane + extentOfChannel(channel).length) / 32) * CELL;
    const address = allocate(words);
    this.runtime.memory.words.fill(0, address, address + words);
    const result = use({ ...channel, address });
    release(address);
    return result;
  }

  private drivenValue(channel: Channel, own: readonly number[]): TraceValue {
    const { drivers } = this.kernel.state;
    const { memory, operations } = this.runtime;
    return this.withCopy(channel, (copy) => {
      if (channel.form === 'vector')
        operations.fillLanes(copy.address, copy.lane, copy.length, LOGIC_LETTERS.indexOf('Z'));
      for (const driver of own) {
        const cell = copy.address + drivers[driver + DRIVER_CELL] - channel.address;
        const [lanes, v, m] = [DRIVER_LANES, DRIVER_V, DRIVER_M].map((word) => drivers[driver + word]);
        memory.words[cell] = (memory.words[cell] & ~lanes) | (v & lanes);
        memory.words[cell + 1] = lanes === -1 ? m : operations.mergePlanes(memory.words[cell + 1], m, lanes);
      }
      return this.read(copy);
    });
  }

  private channelsIn(extents: readonly Extent[]): number[] {
    const found = this.channels.flatMap((channel, number) => {
      const extent = extentOfChannel(channel);
      return extents.some((other) => overlap(other, extent)) ? [number] : [];
    });
    return found.slice(0, MOST_INPUTS);
  }

  /** For a value whose assignment is not known. */
  private wholeProcess(owner: number, value: TraceValue): DebugDriver {
    const location = locate(this.assembly.processes[owner].span);
    return {
      process: this.frames[owner][0].name,
      value,
      location,
      inputs: this.channelsIn(this.tables.reads[owner] ?? []),
    };
  }

  private describeDriver(channel: Channel, owner: number, own: readonly number[]): DebugDriver {
    const value = this.drivenValue(channel, own);
    if (owner === NO_OWNER) return { process: '', value, inputs: [] };
    const logged = own
      .flatMap((driver) => this.log.inForce(driver) ?? [])
      .sort((a, b) => Number(a.dueAt - b.dueAt) || a.cycle - b.cycle)
      .at(-1);
    if (!logged) return this.wholeProcess(owner, value);
    const { span, inputs, readsVariables } = this.tables.assignments[logged.assignment];
    return {
      process: this.frames[owner][0].name,
      value,
      location: locate(span),
      assignedAt: logged.madeAt,
      inputs: this.channelsIn(readsVariables ? (this.tables.reads[owner] ?? []) : inputs),
    };
  }
}
