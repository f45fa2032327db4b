/** Parses a design file into its units (clauses 3 and 13). */
import { diagnose, type Diagnostic } from '../../core/diagnostic.ts';
import type { SourceText } from '../../core/source.ts';
import type { Standard } from '../model/index.ts';
import { parseConcurrentStatements } from './concurrent.ts';
import { Cursor } from './cursor.ts';
import { parseBegin, parseDeclarations, parsePackage, parseUseClause, refusePsl } from './declarations.ts';
import { parseRangeOrExpression, parseSelectedName } from './expressions.ts';
import { parseBindingIndication, parseComponentSpecification, parseInterface } from './interfaces.ts';
import { MAX_ERRORS, tokenise } from './lexer.ts';
import { syntaxMessages as say } from './messages.ts';
import { parseStatements } from './statements.ts';
import type * as Syntax from './tree.ts';

export interface ParsedFile {
  /** Only the units that are free of syntax errors. */
  readonly units: readonly Syntax.DesignUnit[];
  /** The other units, as far as their heads tell, so that references to them raise no further errors. */
  readonly damaged: readonly DamagedUnit[];
  readonly diagnostics: readonly Diagnostic[];
  /** The characters beyond ASCII in its string and character literals. */
  readonly literalCharacters: ReadonlySet<string>;
}

export interface DamagedUnit {
  readonly name: string;
  readonly isPrimary: boolean;
}

export function parseFile(source: SourceText, standard: Standard | undefined): ParsedFile {
  const { tokens, faults, literalCharacters } = tokenise(source.text, standard);
  const cursor = new Cursor({ parseDeclarations, parseStatements }, source, standard, tokens, faults);
  const units: Syntax.DesignUnit[] = [];
  const damaged: DamagedUnit[] = [];
  if (cursor.at('end-of-file') && standard && faults.length === 0) cursor.report(say.emptyFile());
  while (!cursor.at('end-of-file') && faults.length <= MAX_ERRORS) {
    const { errorCount, token: first } = cursor;
    let head: DamagedUnit | undefined;
    const parse = (): Syntax.DesignUnit => {
      const context = parseContextItems(cursor);
      head = peekHead(cursor);
      return { context, unit: parseLibraryUnit(cursor) };
    };
    const unit = cursor.recover(parse, () => cursor.token !== first && atUnitStart(cursor));
    const hasLexicalFault = faults.some((fault) => fault.start >= first.start && fault.start < cursor.previous.end);
    if (unit && cursor.errorCount === errorCount && !hasLexicalFault) units.push(unit);
    else if (head) damaged.push(head);
  }
  const diagnostics = [...faults.filter(({ start }) => start <= cursor.stoppedAt), ...cursor.faults]
    .sort((first, second) => first.start - second.start)
    .slice(0, MAX_ERRORS + 1)
    .map(({ message, start, end }, index) =>
      diagnose('error', index < MAX_ERRORS ? message : say.tooManyErrors(MAX_ERRORS), { source, start, end }),
    );
  return { units, damaged, diagnostics, literalCharacters };
}

function peekHead(cursor: Cursor): DamagedUnit {
  const isBody = cursor.peek().kind === 'body';
  return { name: cursor.peek(isBody ? 2 : 1).text, isPrimary: !isBody && !cursor.at('architecture') };
}

function atUnitStart(cursor: Cursor): boolean {
  if (cursor.previous.kind !== ';' && !cursor.atLineStart()) return false;
  if (cursor.at('library') || cursor.at('package')) return true;
  return (
    ['entity', 'architecture', 'configuration'].includes(cursor.token.kind) &&
    ['is', 'of'].includes(cursor.peek(2).kind)
  );
}

function parseContextItems(cursor: Cursor): Syntax.ContextItem[] {
  const atItem = (): boolean =>
    cursor.at('library') || cursor.at('use') || (cursor.atWord('context') && cursor.peek(2).kind !== 'is');
  return cursor.items(parseContextItem, () => !atItem(), new Set(['library', 'use', 'entity', 'package']));
}

function parseContextItem(cursor: Cursor): Syntax.ContextItem {
  if (cursor.at('use')) return parseUseClause(cursor);
  const { start } = cursor.token;
  if (cursor.accept('library')) {
    const names = cursor.identifiers();
    cursor.semicolon();
    return { kind: 'library', span: cursor.spanFrom(start), names };
  }
  cursor.needs('08', 'a context');
  cursor.next();
  const names = cursor.list(',', parseSelectedName);
  cursor.semicolon();
  return { kind: 'context-reference', span: cursor.spanFrom(start), names };
}

function parseLibraryUnit(cursor: Cursor): Syntax.LibraryUnit {
  if (cursor.at('entity')) return parseEntity(cursor);
  if (cursor.at('architecture')) return parseArchitecture(cursor);
  if (cursor.at('package')) return parsePackage(cursor);
  if (cursor.at('configuration')) return parseConfiguration(cursor);
  if (cursor.atWord('context')) return parseContextDeclaration(cursor);
  refusePsl(cursor);
  const hint = cursor.atWord('module') ? 'This looks like Verilog, not VHDL.' : undefined;
  return cursor.unexpected("'entity', 'architecture', 'package' or 'configuration'", hint);
}

function parseEntity(cursor: Cursor): Syntax.Entity {
  const { start } = cursor.next();
  const name = cursor.identifier();
  cursor.expectAtLineEnd('is');
  const header = parseInterface(cursor);
  const declarations = parseDeclarations(cursor);
  const statements = cursor.accept('begin') ? parseConcurrentStatements(cursor) : [];
  cursor.endOfUnit(name, 'entity');
  return { kind: 'entity', span: cursor.spanFrom(start), name, ...header, declarations, statements };
}

/** `NAME of ENTITY is` */
function parseSecondaryHead(cursor: Cursor): { name: Syntax.Name; entity: Syntax.Expression } {
  const name = cursor.identifier();
  cursor.expect('of');
  const entity = parseSelectedName(cursor);
  cursor.expectAtLineEnd('is');
  return { name, entity };
}

function parseArchitecture(cursor: Cursor): Syntax.Architecture {
  const { start } = cursor.next();
  const head = parseSecondaryHead(cursor);
  const declarations = parseDeclarations(cursor);
  parseBegin(cursor);
  const statements = parseConcurrentStatements(cursor);
  cursor.endOfUnit(head.name, 'architecture');
  return { kind: 'architecture', span: cursor.spanFrom(start), ...head, declarations, statements };
}

function parseConfiguration(cursor: Cursor): Syntax.Configuration {
  const { start } = cursor.next();
  const head = parseSecondaryHead(cursor);
  const declarations = parseDeclarations(cursor, () => cursor.at('for') || cursor.at('end'));
  const block = parseBlockConfiguration(cursor);
  cursor.endOfUnit(head.name, 'configuration');
  return { kind: 'configuration', span: cursor.spanFrom(start), ...head, declarations, block };
}

function parseEndFor(cursor: Cursor): void {
  cursor.expect('end');
  cursor.expect('for');
  cursor.semicolon();
}

function parseBlockConfiguration(cursor: Cursor): Syntax.BlockConfiguration {
  const { start } = cursor.token;
  cursor.expect('for');
  cursor.enter();
  const name = cursor.identifier();
  const index = cursor.accept('(') ? parseRangeOrExpression(cursor) : undefined;
  if (index) cursor.expect(')');
  const uses: Syntax.UseClause[] = [];
  while (cursor.at('use')) uses.push(parseUseClause(cursor));
  const items: Syntax.BlockConfiguration['items'][number][] = [];
  while (cursor.at('for')) {
    const isComponent = cursor.peek(2).kind === ':' || cursor.peek(2).kind === ',';
    items.push(isComponent ? parseComponentConfiguration(cursor) : parseBlockConfiguration(cursor));
  }
  parseEndFor(cursor);
  cursor.leave();
  return { kind: 'block-configuration', span: cursor.spanFrom(start), name, index, uses, items };
}

function parseComponentConfiguration(cursor: Cursor): Syntax.ComponentConfiguration {
  const specification = parseComponentSpecification(cursor);
  const binding = ['use', 'generic', 'port'].includes(cursor.token.kind) ? parseBindingIndication(cursor) : undefined;
  if (binding) cursor.semicolon();
  else cursor.accept(';');
  const block = cursor.at('for') ? parseBlockConfiguration(cursor) : undefined;
  parseEndFor(cursor);
  return { kind: 'component-configuration', ...specification, binding, block };
}

function parseContextDeclaration(cursor: Cursor): Syntax.ContextDeclaration {
  cursor.needs('08', 'a context');
  const { start } = cursor.next();
  const name = cursor.identifier();
  cursor.expect('is');
  const items = parseContextItems(cursor);
  cursor.expect('end');
  cursor.acceptWord('context');
  cursor.closingName(name);
  cursor.semicolon();
  return { kind: 'context', span: cursor.spanFrom(start), name, items };
}
