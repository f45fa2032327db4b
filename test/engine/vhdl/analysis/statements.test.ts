import { describe, expect, it } from 'vitest';
import { spanText } from '../../../../engine/core/source.ts';
import { analysed, architecture, codesOf, process, rules } from './support.ts';

const SIGNALS = 'signal s, t : bit; signal v : bit_vector(0 to 1); signal n : integer range 0 to 2;';
const sequential = (statements: string) => process('variable x, y : bit;', statements, SIGNALS);
const concurrent = (statements: string) => architecture(SIGNALS, statements);

describe('sequential statements', () => {
  rules(
    '93',
    [
      [
        'choices cover the subtype of the selector',
        sequential('case n is when 0 | 2 => null; when 1 => null; end case;'),
      ],
      ['strings may cover a vector', sequential('case v is when "00" | "01" | "10" | "11" => null; end case;')],
      ['an aggregate may be a target', sequential('(x, y) := v;')],
      ['exit names an outer loop', sequential('outer : loop loop exit outer; end loop; end loop;')],
    ],
    [
      ['a signal is not assigned as a variable', sequential("s := '1';"), 'bad-target', 's :='],
      ['a loop parameter is constant', sequential('for i in 0 to 1 loop i := 0; end loop;'), 'bad-target', 'i :='],
      ['a target names an element once', sequential('(v(0), v(0)) <= v;'), 'target-repeated', 'v(0))'],
      ['a condition is boolean', sequential('if s then null; end if;'), 'not-a-condition', 's then'],
      ['choices are complete', sequential('case n is when 0 => null; end case;'), 'choices-missing', 'n is when'],
      ['vector choices are complete', sequential('case v is when "00" => null; end case;'), 'others-needed', 'v is'],
      [
        'choices are static',
        sequential('case s is when t => null; when others => null; end case;'),
        'choice-not-static',
        't =>',
      ],
      ['exit stands in a loop', sequential('exit;'), 'not-in-loop', 'exit'],
      ['return stands in a subprogram', sequential('return;'), 'return-outside-subprogram', 'return'],
      ['only signals are waited on', sequential('wait on x;'), 'not-a-signal', 'x;'],
      ['delays increase', sequential("s <= '1' after 2 ns, '0' after 1 ns;"), 'delays-not-ascending', '1 ns'],
      ['null goes only to a guarded signal', sequential('s <= null;'), 'null-on-unguarded', 'null'],
    ],
  );
});

describe('concurrent statements', () => {
  rules(
    '93',
    [['a block gives its guard to what it holds', concurrent("b : block (s = '1') begin t <= guarded s; end block;")]],
    [
      [
        'a process with a list does not wait',
        concurrent('process (s) begin wait; end process;'),
        'wait-with-sensitivity-list',
        'wait',
      ],
      ['an input is not assigned', architecture('', "i <= '1';", 'port (i : bit);'), 'cannot-update', 'i <='],
      ['a guarded assignment needs a guard', concurrent('t <= guarded s;'), 'no-guard', 't <='],
      [
        'an entity is passive',
        "entity e is port (o : out bit); begin process begin o <= '1'; wait; end process; end;",
        'not-passive',
        'o <=',
      ],
      [
        'a free procedure drives only its parameters',
        architecture("signal s : bit; procedure p is begin s <= '1'; end;"),
        'driver-outside-process',
        's <=',
      ],
      [
        'a generate condition is static',
        concurrent("g : if s = '1' generate end generate;"),
        'generate-not-static',
        "s = '1'",
      ],
    ],
  );

  it('warns of a process that never waits', () =>
    expect(codesOf(concurrent('process begin s <= t; end process;'))).toEqual(['process-never-waits']));
});

describe('the process of a statement', () => {
  const namesIn = (statement: string) => {
    const [{ sensitivity, driven }] = analysed(concurrent(statement)).statements;
    return [sensitivity, driven].map((names) => names?.map(({ span }) => spanText(span)));
  };

  it.each([
    ['s <= t when n = 1 else v(0);', ['n', 't', 'v(0)'], ['s']],
    ['v(n) <= v(n - 1);', ['n', 'v'], ['v']],
    ["(s, v(1)) <= bit_vector'(t, t);", ['t'], ['s', 'v(1)']],
    ["assert s'stable report bit'image(t);", ["s'stable"], []],
    ["n <= v'length;", [], ['n']],
    [
      'process (all) impure function f return bit is begin return t; end; begin if n = 0 then s <= f; end if; end process;',
      ['n', 't'],
      ['s'],
    ],
    [
      "process (t) procedure p is constant k : integer := 1; alias a is v(0); begin v(k) <= '1'; a <= '0'; end; begin p; end process;",
      ['t'],
      ['v(k)', 'v(0)'],
    ],
  ])('%s', (statement, sensitivity, driven) => expect(namesIn(statement)).toEqual([sensitivity, driven]));

  it('disconnects a guarded target while the guard is false', () => {
    const text = architecture(
      "function any (v : bit_vector) return bit is begin return '1'; end; signal r : any bit bus;",
      "b : block (true) begin r <= guarded '1'; end block;",
    );
    const [{ statements }] = analysed(text).statements[0].statements;
    expect(statements).toMatchObject([
      { kind: 'if', branches: [{ statements: [{ kind: 'signal-assignment' }] }], otherwise: [{ kind: 'disconnect' }] },
    ]);
  });
});
