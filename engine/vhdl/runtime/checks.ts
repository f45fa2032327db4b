/** What generated code calls once a check has failed. Only the test itself is on the hot path. */
import { spanText, type Span } from '../../core/source.ts';
import type { Type } from '../model/index.ts';
import type { Long } from './arithmetic.ts';
import type { Raise, Registry } from './fault.ts';
import { image } from './images.ts';
import { runMessages } from './messages.ts';

/** The faults whose message takes no values. */
export const PLAIN_FAULTS = [
  'overflow',
  'divisionByZero',
  'nullAccess',
  'noReturn',
  'noAlternative',
  'negativeDelay',
  'rejectLimit',
  'waveformOrder',
  'forbiddenWait',
] as const;
export type PlainFault = (typeof PLAIN_FAULTS)[number];

type RangeArguments = [left: Long, right: Long, ascending: number];

export interface CheckOperations {
  plainFault(site: number, fault: number): never;
  /** `subject` is the site of the array's name. */
  indexFault(site: number, subject: number, type: number, index: number, ...range: RangeArguments): never;
  sliceFault(site: number, subject: number, type: number, ...ranges: [...RangeArguments, ...RangeArguments]): never;
  /** `subject` is the index of a name. */
  rangeFault(site: number, subject: number, type: number, value: Long, ...range: RangeArguments): never;
  lengthFault(site: number, actual: number, expected: number): never;
}

export interface Registries {
  readonly sites: Registry<Span>;
  readonly types: Registry<Type>;
  readonly texts: Registry<string>;
}

const LONGEST_QUOTE = 60;

export function createChecks({ sites, types, texts }: Registries, raise: Raise): CheckOperations {
  const show = (type: number, value: Long): string => image(types.items[type], value);
  const showRange = (type: number, ...[left, right, ascending]: RangeArguments): string =>
    `${show(type, left)} ${ascending ? 'to' : 'downto'} ${show(type, right)}`;

  function quote(site: number): string {
    const text = spanText(sites.items[site]).replace(/\s+/g, ' ');
    return text.length > LONGEST_QUOTE ? 'the array' : `\`${text}\``;
  }

  return {
    plainFault: (site, fault) => raise(site, runMessages[PLAIN_FAULTS[fault]]()),
    indexFault: (site, subject, type, index, ...range) =>
      raise(site, runMessages.index(show(type, index), showRange(type, ...range), quote(subject))),
    sliceFault(site, subject, type, left, right, ascending, ...range) {
      const describe = ascending === range[2] ? runMessages.slice : runMessages.sliceDirection;
      return raise(site, describe(showRange(type, left, right, ascending), showRange(type, ...range), quote(subject)));
    },
    rangeFault: (site, subject, type, value, ...range) =>
      raise(site, runMessages.range(show(type, value), showRange(type, ...range), texts.items[subject])),
    lengthFault: (site, actual, expected) => raise(site, runMessages.length(actual, expected)),
  };
}
