import { describe } from 'vitest';
import { accepts, architecture, process, rules } from './support.ts';

const declared = architecture;
const RESOLVER = "function any (v : bit_vector) return bit is begin return '1'; end;";

describe('types and subtypes', () => {
  rules(
    '93',
    [
      [
        'the bounds of a type may be of different integer types',
        declared("type a is range 0 to 9; type b is range a'low to integer'(5);"),
      ],
      [
        'an incomplete type makes a list',
        process(
          'type n; type p is access n; type n is record later : p; end record; variable v : p;',
          'v := v.later.later;',
        ),
      ],
      [
        'units build on one another',
        declared(
          'type len is range 0 to 1e9 units mm; m = 1000 mm; km = 1000 m; end units; constant c : len := 1.5 km;',
        ),
      ],
      ['a null range may lie outside its subtype', declared('subtype none is positive range 0 to -1;')],
    ],
    [
      [
        'the bounds of a type are static',
        declared('type t is range 0 to n;', '', 'generic (n : integer);'),
        'bound-not-static',
        'n;',
      ],
      ['the bounds of a type are of one kind', declared('type t is range 0 to 1.0;'), 'mixed-bounds', '0 to'],
      ['a scalar takes no index constraint', declared('signal s : bit(1 downto 0);'), 'index-on-non-array', '1 downto'],
      [
        'an array takes no range constraint',
        declared('signal s : bit_vector range 0 to 1;'),
        'range-on-non-scalar',
        '0 to',
      ],
      [
        'an array is constrained once',
        declared('subtype b is bit_vector(0 to 7); signal s : b(0 to 1);'),
        'already-constrained',
        '0 to 1',
      ],
      ['an index is discrete', declared('type t is array (real range <>) of bit;'), 'index-not-discrete', 'real'],
      [
        'an element has bounds',
        declared('type t is array (0 to 1) of bit_vector;'),
        'unconstrained-element',
        'bit_vector',
      ],
      ['fields have distinct names', declared('type t is record f, f : bit; end record;'), 'field-repeated', 'f : bit'],
      ['an incomplete type is completed', declared('type n;'), 'type-never-completed', 'n;'],
      [
        'a file holds no access values',
        declared('type p is access bit; type f is file of p;'),
        'bad-file-element',
        'p;',
      ],
      [
        'a resolution function takes an array of its type',
        declared(`${RESOLVER} signal s : any integer;`),
        'not-a-resolution-function',
        'any',
      ],
    ],
  );
});

describe('objects', () => {
  accepts('93', [
    [
      'a guarded signal may be resolved element by element',
      declared(
        `${RESOLVER} subtype r is any bit; type v is array (0 to 1) of r; signal s : v bus; disconnect s : v after 1 ns;`,
      ),
    ],
  ]);
  rules(
    '93',
    [
      [
        'a deferred constant gets its value in the body',
        "package p is constant c : bit; end; package body p is constant c : bit := '1'; end;",
      ],
    ],
    [
      ['a signal is not declared in a process', process('signal s : bit;'), 'not-allowed-here', 'signal'],
      ['a variable is not declared in an architecture', declared('variable v : bit;'), 'not-allowed-here', 'variable'],
      ['a signal has bounds', declared('signal s : bit_vector;'), 'object-unconstrained', 'bit_vector'],
      ['a signal holds no access values', declared('type p is access bit; signal s : p;'), 'type-unsuitable', 'p;'],
      ['a guarded signal is resolved', declared('signal s : bit bus;'), 'guarded-unresolved', 'bit bus'],
      ['only a package defers a constant', declared('constant c : bit;'), 'constant-without-value', 'constant'],
      [
        'a body gives every deferred constant',
        'package p is constant c : bit; end; package body p is end;',
        'deferred-never-given',
        'c :',
      ],
      [
        'a deferred constant is not used early',
        'package p is constant c : bit; constant d : bit := c; end;',
        'deferred-too-early',
        'c;',
      ],
      ['a generic has the mode in', 'entity e is generic (g : out bit); end;', 'mode-not-allowed', 'g :'],
      [
        'only a guarded signal is disconnected',
        declared('signal s : bit; disconnect s : bit after 1 ns;'),
        'not-guarded',
        's : bit after',
      ],
    ],
  );
});

describe('subprograms', () => {
  rules(
    '93',
    [
      [
        'a body completes its declaration',
        declared(
          'function f (x : integer := 16#10#) return bit; function f (x : integer := 16) return bit is begin return f(x); end;',
        ),
      ],
      [
        'an impure function may read a signal',
        declared('signal s : bit; impure function f return bit is begin return s; end;'),
      ],
    ],
    [
      ['a subprogram has a body', declared('procedure p;'), 'missing-body', 'p;'],
      [
        'a body repeats its declaration',
        declared('procedure p (x : bit); procedure p (y : bit) is begin end;'),
        'body-differs',
        'y :',
      ],
      [
        'a function has no outputs',
        declared("function f (x : out bit) return bit is begin return '0'; end;"),
        'mode-not-allowed',
        'x :',
      ],
      [
        'an operator has its number of operands',
        declared('function "not" (a, b : bit) return bit is begin return a; end;'),
        'operand-count',
        '"not"',
      ],
      [
        'a signal parameter has no default',
        declared("procedure p (signal s : bit := '1') is begin end;"),
        'default-not-allowed',
        "'1'",
      ],
      [
        'a pure function reads no outer signal',
        declared('signal s : bit; function f return bit is begin return s; end;'),
        'pure-function-reaches',
        's; end',
      ],
      [
        'a pure function calls no impure one',
        declared(
          "impure function g return bit is begin return '0'; end; function f return bit is begin return g; end;",
        ),
        'pure-function-calls',
        'g;',
      ],
      [
        'a function calls no procedure that waits',
        declared("procedure p is begin wait; end; function f return bit is begin p; return '0'; end;"),
        'call-waits',
        'p; return',
      ],
    ],
  );
});

describe('aliases, attributes and groups', () => {
  rules(
    '93',
    [
      [
        'an alias gives a slice new bounds',
        declared('signal w : bit_vector(7 downto 0); alias n : bit_vector(1 to 4) is w(3 downto 0);', "n(1) <= '1';"),
      ],
      [
        'a signature picks an overload',
        declared('alias plus is "+" [integer, integer return integer]; constant c : integer := plus(1, 2);'),
      ],
      [
        "'others' covers the rest of a class",
        declared(
          "signal s, t : bit; attribute a : integer; attribute a of s : signal is 1; attribute a of others : signal is 2; constant c : integer := t'a;",
        ),
      ],
      [
        'a group follows its template',
        declared('signal s, t : bit; group pair is (signal <>); group g : pair (s, t);'),
      ],
    ],
    [
      ['the alias of a subprogram has a signature', declared('alias n is now;'), 'alias-needs-signature', 'now'],
      ['a signature must match', declared('alias n is now [return bit];'), 'signature-matches-nothing', '['],
      [
        'an attribute is given to the right class',
        declared("signal s : bit; attribute a : bit; attribute a of s : constant is '1';"),
        'wrong-entity-class',
        's : constant',
      ],
      [
        'an attribute is given once',
        declared(
          "signal s : bit; attribute a : bit; attribute a of s : signal is '1'; attribute a of s : signal is '0';",
        ),
        'attribute-given-twice',
        's : signal',
      ],
      [
        'an attribute is given before it is read',
        declared("signal s : bit; attribute a : bit; constant c : bit := s'a;"),
        'attribute-not-specified',
        "s'a",
      ],
      [
        'a constituent has the class of its entry',
        declared("constant c : bit := '0'; group one is (signal); group g : one (c);"),
        'group-constituent',
        'c);',
      ],
    ],
  );
});
