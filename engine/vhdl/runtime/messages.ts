/** The wording of everything that can go wrong while a design runs. */
import type { Message } from '../../core/diagnostic.ts';

const message = (code: string, text: string, hint?: string): Message => ({ code, text, hint });

export const runMessages = {
  index: (index: string, range: string, name: string): Message =>
    message('index-out-of-range', `index ${index} is outside the range ${range} of ${name}`),
  slice: (slice: string, range: string, name: string): Message =>
    message('slice-out-of-range', `slice ${slice} is outside the range ${range} of ${name}`),
  sliceDirection: (slice: string, range: string, name: string): Message =>
    message('slice-direction', `slice ${slice} runs against the direction of the range ${range} of ${name}`),
  range: (value: string, range: string, name: string): Message =>
    message('value-out-of-range', `value ${value} is outside the range ${range} of ${name}`),
  length: (actual: number, expected: number): Message =>
    message('length-mismatch', `this value has ${actual} elements where ${expected} are needed`),
  overflow: (): Message => message('overflow', 'the result of this operation does not fit its type'),
  divisionByZero: (): Message => message('division-by-zero', 'division by zero'),
  negativeExponent: (exponent: number): Message =>
    message('negative-exponent', `an integer cannot be raised to the negative power ${exponent}`),
  nullAccess: (): Message => message('null-access', 'this access value is null, so it designates no object'),
  noReturn: (): Message => message('no-return', 'the function reached its end without a return statement'),
  noAlternative: (): Message => message('no-alternative', 'no alternative of this case statement matches its value'),
  badValue: (text: string, type: string): Message =>
    message('bad-value-text', `"${text}" is not a value of type ${type}`),
  negativeDelay: (): Message => message('negative-delay', 'a delay cannot be negative'),
  rejectLimit: (): Message =>
    message('reject-limit', 'the pulse rejection limit must lie between zero and the first delay'),
  waveformOrder: (): Message =>
    message('waveform-order', 'each element of a waveform must come later than the one before it'),
  forbiddenWait: (): Message =>
    message('forbidden-wait', 'this waits, which a function, a method or a process with a sensitivity list cannot do'),
  postponedDelta: (): Message => message('postponed-delta', 'a postponed process cannot cause a delta cycle'),
  signalTooEarly: (): Message =>
    message('signal-during-elaboration', 'signals have no history or drivers while the design is being elaborated'),
  deltaOverflow: (limit: number, signals: readonly string[]): Message =>
    message(
      'delta-overflow',
      `time does not advance after ${limit} delta cycles` +
        (signals.length > 0 ? `; still changing: ${signals.join(', ')}` : ''),
      'look for a loop of assignments with no delay, such as `clk <= not clk;`',
    ),
  outOfMemory: (megabytes: number): Message =>
    message('out-of-memory', `the design needs more than the ${megabytes} MB that a simulation may use`),
  tooManySignals: (megabytes: number): Message =>
    message(
      'too-many-signals',
      `the signals of the design need more than the ${megabytes} MB set aside for them`,
      'model a large memory as a variable',
    ),
  recursion: (): Message =>
    message('recursion-too-deep', 'subprogram calls are nested too deeply', 'look for a recursion that never ends'),
  cannotOpen: (path: string, reason: string): Message => message('cannot-open', `cannot open "${path}": ${reason}`),
  alreadyOpen: (): Message => message('file-already-open', 'the file is already open'),
  notOpenFor: (use: string): Message => message('file-not-open', `the file is not open for ${use}`),
  endOfFile: (path: string): Message => message('end-of-file', `cannot read past the end of "${path}"`),
  repeated: (text: string, times: number): Message =>
    message('repeated-warning', `this warning came ${times} times and was shown once: ${text}`),
} as const;
