/** A test bench to begin with: it instantiates an entity, clocks it, resets it and ends. */
import { spanText, type SourceText } from '../../core/source.ts';
import type * as Syntax from '../syntax/tree.ts';
import { symbolsOf } from './symbols.ts';

export interface BenchSkeleton {
  readonly name: string;
  readonly text: string;
}

interface Wire {
  readonly name: string;
  readonly type: string;
  readonly item: Syntax.InterfaceObject;
}

const CLOCK = /(^|_)(clk|clock)\d*($|_)/i;
const RESET = /(^|_)[an]?(rst|reset)_?n?($|_)/i;
const ACTIVE_LOW = /(^|_)n_?(rst|reset)|(rst|reset)_?n($|_|i$)/i;
const SINGLE_BIT = /^(std_u?logic|bit)$/i;
const BIT_VECTOR = /^(std_u?logic_vector|bit_vector|(un)?signed)\b/i;
const WHOLE_NUMBER = /^(integer|natural|positive)$/i;
/** For a width that the entity leaves open. */
const SOME_WIDTH = 8;

function wiresOf(items: readonly Syntax.InterfaceItem[]): Wire[] {
  return items.flatMap((item) => {
    if (item.kind !== 'interface-object') return [];
    const type = spanText(item.subtype.span).replace(/\s+/g, ' ');
    const sized =
      BIT_VECTOR.test(type) && !type.includes('(') && !item.value ? `${type}(${SOME_WIDTH - 1} downto 0)` : type;
    return item.names.map(({ span }) => ({ name: spanText(span), type: sized, item }));
  });
}

function constantFor({ name, type, item }: Wire): string {
  if (item.value) return `constant ${name} : ${type} := ${spanText(item.value.span)};`;
  const mark = spanText(item.subtype.mark.span);
  const simple = BIT_VECTOR.test(type) ? "(others => '0')" : /^string$/i.test(type) ? '""' : `${mark}'left`;
  const value = WHOLE_NUMBER.test(type)
    ? SOME_WIDTH
    : item.subtype.range
      ? spanText(item.subtype.range.span).split(/\s+(?:down)?to\s+/i)[0]
      : simple;
  return `constant ${name} : ${type} := ${value}; -- Choose a value.`;
}

function isInput({ item }: Wire): boolean {
  return (item.mode ?? 'in') === 'in';
}

function resetLevel({ name }: Wire, active: boolean): string {
  return ACTIVE_LOW.test(name) === active ? "'0'" : "'1'";
}

function signalFor(wire: Wire, isReset: boolean): string {
  const { name, type, item } = wire;
  const quiet = SINGLE_BIT.test(type) ? "'0'" : BIT_VECTOR.test(type) ? "(others => '0')" : undefined;
  const value = isReset ? resetLevel(wire, true) : item.value ? spanText(item.value.span) : quiet;
  return `signal ${name} : ${type}${isInput(wire) && value ? ` := ${value}` : ''};`;
}

function mapOf(kind: string, wires: readonly Wire[]): string {
  return wires.length === 0
    ? ''
    : `\n    ${kind} map (\n${wires.map(({ name }) => `      ${name} => ${name}`).join(',\n')})`;
}

function benchFor({ context }: Syntax.DesignUnit, entity: Syntax.Entity): BenchSkeleton {
  const entityName = spanText(entity.name.span);
  const name = entityName.replace(/\\?$/, (end) => `_tb${end}`);
  const [generics, ports] = [wiresOf(entity.generics), wiresOf(entity.ports)];
  const controls = ports.filter((port) => isInput(port) && SINGLE_BIT.test(port.type));
  const clocks = controls.filter((port) => CLOCK.test(port.name) && !/en(able)?$/i.test(port.name));
  const resets = controls.filter((port) => RESET.test(port.name) && !clocks.includes(port));
  const lines = (indent: string, texts: readonly string[]): string =>
    texts.map((text) => `${indent}${text}\n`).join('');
  const header = lines(
    '',
    context.map(({ span }) => spanText(span).replace(/;?$/, ';')),
  );

  const declarations = [
    'constant bench_period : time := 10 ns;',
    'signal bench_done : boolean := false;',
    ...generics.map(constantFor),
    ...ports.map((port) => signalFor(port, resets.includes(port))),
  ];
  const stimulus = [
    'wait for 2 * bench_period;',
    ...resets.map((reset) => `${reset.name} <= ${resetLevel(reset, false)};`),
    '-- Drive the inputs and check the outputs here.',
    'wait for 20 * bench_period;',
    'bench_done <= true;',
    'wait;',
  ];
  const text = `${header && `${header}\n`}entity ${name} is
end entity;

architecture bench of ${name} is
${lines('  ', declarations)}begin
${clocks.map((clock) => `  ${clock.name} <= not ${clock.name} after bench_period / 2 when not bench_done;\n\n`).join('')}  under_test : entity work.${entityName}${mapOf('generic', generics)}${mapOf('port', ports)};

  bench_stimulus : process
  begin
${lines('    ', stimulus)}  end process;
end architecture;
`;
  return { name, text };
}

/** For the last entity that begins before the offset, or else the first. */
export function benchSkeleton(source: SourceText, offset: number): BenchSkeleton | undefined {
  const entities = symbolsOf(source).syntax.filter(({ unit }) => unit.kind === 'entity');
  const chosen = entities.findLast(({ unit }) => unit.span.start <= offset) ?? entities.at(0);
  return chosen?.unit.kind === 'entity' ? benchFor(chosen, chosen.unit) : undefined;
}
