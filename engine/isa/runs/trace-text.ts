/** The steps of a run as text. */
import type { Specification } from '../ir/specification.ts';
import type { BufferEvent } from '../model/events.ts';
import type { Step, StepAccess } from '../model/steps.ts';

export function hex(value: bigint, width = 0): string {
  return `0x${value.toString(16).padStart(Math.ceil(width / 4), '0')}`;
}

function bufferText({ kind, buffer, set, way, address }: BufferEvent): string {
  const victim = kind === 'evict' || kind === 'write-back' ? ` ${hex(address)}` : '';
  return `    ${buffer} ${kind} set ${set}${way < 0 ? '' : ` way ${way}`}${victim}`;
}

function accessLines({ isWrite, address, segment, physical, data, mask, buffers }: StepAccess): string[] {
  const parts = [
    `  ${isWrite ? 'store' : 'load'} ${hex(address)}`,
    segment,
    physical !== undefined && physical !== address && `at ${hex(physical)}`,
    data !== undefined && `data ${hex(data)}`,
    mask !== undefined && `mask ${hex(mask)}`,
  ];
  return [parts.filter(Boolean).join(' '), ...buffers.map(bufferText)];
}

/** A line for the instruction, then an indented one for each thing that it did. */
export function stepFormatter({ storages, pc }: Specification): (step: Step, number: number) => string {
  const byName = new Map(storages.map((storage) => [storage.name, storage]));
  return (step, number) => {
    const bits = step.bits?.toString(16).padStart(8, '0') ?? '';
    const lines = [
      `${number} ${hex(step.pc, pc?.width)} ${bits} ${step.text ?? '(no instruction)'}`,
      ...step.accesses.flatMap(accessLines),
      ...step.messages.map((message) => `  trace ${message}`),
      ...(step.exception === undefined ? [] : [`  exception ${step.exception}`]),
      ...step.registers.map(({ name, index, value }) => {
        const { count, type } = byName.get(name)!;
        return `  ${count > 1n ? `${name}[${index}]` : name} = ${hex(value, type.width)}`;
      }),
    ];
    return `${lines.join('\n')}\n`;
  };
}

/** One line of JSON, with wide numbers as hexadecimal strings. */
export function stepJson(step: Step, number: number): string {
  return `${JSON.stringify({ number, ...step }, (_, value: unknown) => (typeof value === 'bigint' ? hex(value) : value))}\n`;
}
