/** Messages about statements. */
import { catalogue, listOf, quote } from '../../syntax/catalogue.ts';

const IMPURE_HINT = "Declare it as 'impure function', or pass the value as a parameter.";
const ASSIGNMENT_HINTS: Readonly<Record<string, string | undefined>> = {
  signal: "Assign to a signal with '<='.",
  variable: "Assign to a variable with ':='.",
};

export const statementMessages = catalogue({
  badTarget: (wanted: string, found: string, foundClass: string | undefined) => [
    `the target must be a ${wanted}, not ${found}`,
    ASSIGNMENT_HINTS[foundClass ?? ''],
  ],
  protectedAssigned: () => 'a variable of a protected type cannot be assigned',
  aggregateTargetType: () => [
    'the value assigned to an aggregate must have one evident array or record type',
    `Qualify it, as in bit_vector'("01").`,
  ],
  rangeInTarget: () => "an aggregate that is assigned to cannot have a range or 'others' as a choice",
  targetNotStatic: () => 'a name in an aggregate that is assigned to must be locally static',
  targetRepeated: (name: string) => `this target names the same part of ${name} twice`,
  forceOutOfInput: () => "an input has no driving value, so it cannot be forced 'out'",
  nullOnUnguarded: () => 'null can be assigned only to a register or bus signal',
  concurrentNull: () => 'a concurrent assignment cannot have a null transaction',
  negativeDelay: () => 'a delay cannot be negative',
  delaysNotAscending: () => 'the delays in a waveform must increase',
  noGuard: () => "'guarded' needs a boolean signal named guard, as a block with a guard condition has",
  partlyGuardedTarget: () => 'either all signals of a target are register or bus signals, or none is',
  guardedTargetUnguarded: () => "a concurrent assignment to a register or bus signal must be 'guarded'",
  driverOutsideProcess: (name: string) => [
    `a subprogram outside a process cannot assign ${name}`,
    'Pass it as a signal parameter.',
  ],
  notPassive: () => 'a statement in an entity cannot assign signals',
  notInEntity: () => 'an entity may hold only assertions, procedure calls and processes that assign no signals',

  badSelector: (type: string) =>
    `a case cannot select on ${type}: it needs an integer, an enumeration or a vector of characters`,
  selectorAmbiguous: (types: readonly string[]) => [
    `this selector could be of ${listOf(types, 'or')}`,
    `Qualify it: ${types[0]}'(...).`,
  ],
  badMatchingSelector: () => 'a matching case selects on bit, std_ulogic or a vector of them',
  selectorNotStatic: () => [
    'before VHDL-2008, a vector that a case selects on must have locally static bounds',
    'Assign it to a variable with fixed bounds first, or use --std 08.',
  ],
  choiceNotStatic: () => 'a choice must be locally static',
  othersNotLastAlternative: () => "'others' must stand alone, as the last alternative",
  othersNeeded: (isLogic: boolean) => [
    'the choices do not cover every value',
    `Add 'when others'${isLogic ? ": std_logic has nine values, not only '0' and '1'" : ''}.`,
  ],

  notInLoop: (word: string, label: string | undefined) =>
    `'${word}' must stand inside ${label ? `a loop labelled '${label}'` : 'a loop'}`,
  returnOutsideSubprogram: () => "'return' must stand in a function or a procedure",
  returnNeedsValue: () => "in a function, 'return' needs a value",
  returnTakesNoValue: () => "in a procedure, 'return' takes no value",
  notASignal: (found: string) => `only signals can be waited on, and ${found} is not one`,
  sensitivityNotStatic: () => 'a signal to wait on must be named by static indexes',
  waitInFunction: () => 'a function cannot wait',
  waitWithSensitivityList: () => [
    'a process with a sensitivity list cannot also wait',
    'Remove the list or the wait statement.',
  ],
  callWaits: (name: string, caller: string) => `the procedure ${quote(name)} waits, so ${caller} cannot call it`,
  waitsHere: () => 'it waits here',
  processNeverWaits: () => [
    'this process never waits, so time cannot advance once it runs',
    "Give it a sensitivity list, or end it with 'wait;'.",
  ],
  pureFunctionReaches: (name: string, object: string) => [
    `the pure function ${quote(name)} uses ${object}, which is declared outside it`,
    IMPURE_HINT,
  ],
  pureFunctionCalls: (name: string, callee: string) => [
    `the pure function ${quote(name)} calls the impure function ${quote(callee)}`,
    IMPURE_HINT,
  ],
  generateNotStatic: (part: string) => `the ${part} of a generate statement must be static`,
});
