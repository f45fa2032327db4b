/** Declarations of nML and of the MMU language, in all their forms. */
import { fail, type Findings } from '../problem.ts';
import { ExpressionParser } from './expression-parser.ts';
import type { Token } from './lexer.ts';
import type { Attribute, Body, Declaration, Name, Typed } from './tree.ts';

export type Language = 'nml' | 'mmu';

const MODIFIERS = new Set(['shared', 'internal', 'pseudo', 'label', 'register', 'memory']);
const KEYWORDS: Record<Language, readonly string[]> = {
  nml: ['let', 'type', 'struct', 'reg', 'mem', 'var', 'mode', 'op', 'function'],
  mmu: ['let', 'extern', 'struct', 'address', 'segment', 'buffer', 'op', 'function', 'mmu'],
};
const REVISION_TOKENS = 5;
const MAX_ERRORS = 50;

type Head = Pick<Declaration, 'name' | 'modifiers'>;

class Parser extends ExpressionParser {
  readonly #language: Language;
  readonly #revisions: ReadonlySet<string>;
  /** The still empty body of the ops just read, which share the attributes that follow. */
  #sharedBody?: Body;

  constructor(tokens: readonly Token[], language: Language, revisions: ReadonlySet<string>) {
    super(tokens);
    this.#language = language;
    this.#revisions = revisions;
  }

  declarations(findings: Findings): Declaration[] {
    const declarations: Declaration[] = [];
    while (this.peek().kind !== 'end' && findings.errorCount < MAX_ERRORS) {
      const start = this.position;
      this.depth = 0;
      const parsed = findings.attempt(() => {
        const kept = this.#inRevision();
        const declaration = this.#declaration();
        if (kept) declarations.push(declaration);
        this.accept(';');
        return true;
      });
      if (!parsed) this.#skipToDeclaration(start);
    }
    return declarations;
  }

  #skipToDeclaration(failed: number): void {
    this.position = Math.max(this.position, failed + 1);
    for (let token = this.peek(); token.kind !== 'end'; token = this.peek()) {
      const opens = MODIFIERS.has(token.text) || KEYWORDS[this.#language].includes(token.text);
      if (opens && /[\r\n]/.test(token.source.text[token.start - 1] ?? '\n')) return;
      this.position++;
    }
  }

  /** Reads `@rev(NAME)` if it is there, and tells whether the next item is kept. */
  #inRevision(): boolean {
    if (!this.accept('@')) return true;
    this.expect('rev');
    this.expect('(');
    const { text } = this.name();
    this.expect(')');
    return this.#revisions.has(text);
  }

  #declaration(): Declaration {
    const modifiers: string[] = [];
    while (MODIFIERS.has(this.peek().text)) modifiers.push(this.name().text);
    const keyword = this.peek().text;
    if (!KEYWORDS[this.#language].includes(keyword)) this.unexpected('a declaration');
    this.position++;
    const head = { name: this.name(), modifiers };
    const shared = this.#sharedBody;
    this.#sharedBody = undefined;
    switch (keyword) {
      case 'let':
      case 'type':
      case 'extern':
        this.expect('=');
        return { ...head, kind: keyword, value: this.expression() };
      case 'struct':
        return { ...head, kind: 'struct', fields: this.#typedList() };
      case 'reg':
      case 'mem':
      case 'var':
        return this.#storage(head, keyword);
      case 'mode':
      case 'op':
        return this.#rule(head, keyword === 'mode', shared);
      case 'function':
        return this.#function(head);
      case 'address':
        return this.#address(head);
      default:
        return this.#device(head, keyword as 'segment' | 'buffer' | 'mmu');
    }
  }

  #typed(): Typed {
    const name = this.name();
    this.expect(':');
    return { name, type: this.expression(), initial: this.accept('=') ? this.expression() : undefined };
  }

  #typedList(): Typed[] {
    this.expect('(');
    return this.listUntil(')', () => this.#typed());
  }

  #oneTyped(): Typed {
    this.expect('(');
    const typed = this.#typed();
    this.expect(')');
    return typed;
  }

  #storage(head: Head, storage: 'reg' | 'mem' | 'var'): Declaration {
    this.expect('[');
    const first = this.expression();
    const second = this.accept(',') ? this.expression() : undefined;
    this.expect(']');
    const hasAlias = this.accept('alias');
    if (hasAlias) this.expect('=');
    const alias = hasAlias ? this.expression() : undefined;
    return { ...head, kind: 'storage', storage, count: second && first, type: second ?? first, alias };
  }

  #rule(head: Head, isMode: boolean, shared?: Body): Declaration {
    if (this.accept('=')) {
      const alternatives: Name[] = [];
      do {
        const kept = this.#inRevision();
        const name = this.name();
        if (kept) alternatives.push(name);
      } while (this.accept('|'));
      return { ...head, kind: 'or-rule', isMode, alternatives };
    }
    const parameters = this.#typedList();
    const value = isMode && this.accept('=') ? this.expression() : undefined;
    const start = this.position;
    const body = this.#body(isMode ? undefined : shared);
    if (!isMode && this.position === start) this.#sharedBody = body;
    return { ...head, kind: 'and-rule', isMode, parameters, value, body };
  }

  #function(head: Head): Declaration {
    const parameters = this.#typedList();
    const result = this.accept(':') ? this.expression() : undefined;
    const locals: Typed[] = [];
    while (this.accept('var')) {
      locals.push(this.#typed());
      this.expect(';');
    }
    return { ...head, kind: 'function', parameters, result, locals, block: this.block() };
  }

  #atFields(): boolean {
    return this.at('(') && this.at(':', 2);
  }

  #address(head: Head): Declaration {
    const fields = this.#atFields() ? this.#typedList() : undefined;
    const type = !fields && this.at('(') ? this.expression() : undefined;
    const path: Name[] = [];
    if (this.accept(':')) {
      do path.push(this.name());
      while (this.accept('.'));
    }
    return { ...head, kind: 'address', fields, type, path, body: this.#body() };
  }

  #device(head: Head, kind: 'segment' | 'buffer' | 'mmu'): Declaration {
    const parameter = kind !== 'buffer' || this.at('(') ? this.#oneTyped() : undefined;
    const result = this.accept('=') ? this.#oneTyped() : undefined;
    const viewOf = this.accept('viewof') ? this.name() : undefined;
    return { ...head, kind, parameter, result, viewOf, body: this.#body() };
  }

  /** The older forms have braces round the attributes. Without them, the list ends where no `name =` follows. */
  #body(body: Body = { attributes: new Map(), locals: [] }): Body {
    const braced = this.accept('{');
    for (;;) {
      const ahead = this.at('@') ? REVISION_TOKENS : 0;
      const isLocal = this.at('var', ahead) && this.at(':', ahead + 2);
      if (braced ? this.accept('}') : !isLocal && !(this.peek(ahead).kind === 'name' && this.at('=', ahead + 1))) {
        return body;
      }
      const kept = this.#inRevision();
      if (isLocal) {
        this.position++;
        const local = this.#typed();
        if (kept) body.locals.push(local);
      } else {
        const attribute = this.#attribute();
        const { text, span } = attribute.name;
        if (kept && body.attributes.has(text)) fail('duplicate', `the attribute ${text} is given twice`, span);
        if (kept) body.attributes.set(text, attribute);
      }
      this.accept(';');
    }
  }

  #attribute(): Attribute {
    const name = this.name();
    const parameter = this.at('(') ? this.#oneTyped() : undefined;
    this.expect('=');
    if (this.at('{')) return { name, block: this.block() };
    return this.#atFields() ? { name, fields: this.#typedList() } : { name, parameter, value: this.expression() };
  }
}

export function parse(
  tokens: readonly Token[],
  language: Language,
  revisions: ReadonlySet<string>,
  findings: Findings,
): Declaration[] {
  return new Parser(tokens, language, revisions).declarations(findings);
}
