/** Questions from the editor about the names in a source. */
import { locate, spanText, type SourceText } from '../../engine/core/source.ts';
import { benchSkeleton, Navigator, symbolsOf, type SourceSymbol } from '../../engine/vhdl/index.ts';
import type { Request, Result } from '../api/contract.ts';
import type { OutlineItem, Place } from '../api/model.ts';
import { languageOf } from '../project/languages.ts';
import { Refusal } from '../refusal.ts';
import { loadStandardLibraries } from '../standard-libraries.ts';
import { currentSources, type InFolder } from './project-jobs.ts';

type AtCaret = InFolder<Request<'source.lookUp'>>;

const MOST_DEFINITIONS = 20;
const MOST_QUOTED_LINES = 16;
const OUTLINED = /^(?!literal|unit|field|parameter|loop|variable)/;

/** The sources of the last question. One whose text is the same stays the same object, and so is not parsed again. */
let known = new Map<string, SourceText>();

async function sourcesAround(request: AtCaret): Promise<{ all: SourceText[]; source: SourceText }> {
  const { sources } = await currentSources(request);
  const texts = [
    ...request.overlays.filter(({ path }) => languageOf(path) === 'vhdl'),
    ...sources.flatMap(({ source, language }) => (language === 'vhdl' ? source : [])),
  ];
  known = new Map(
    texts.map((each) => [each.path, known.get(each.path)?.text === each.text ? known.get(each.path)! : each]),
  );
  return { all: [...known.values()], source: known.get(request.path) ?? { path: request.path, text: '' } };
}

async function navigatorAt(request: AtCaret): Promise<Navigator> {
  const { all, source } = await sourcesAround(request);
  return new Navigator(all, loadStandardLibraries(), source, request.offset);
}

function placeOf({ nameSpan }: SourceSymbol): Place {
  const { file, line, column } = locate(nameSpan);
  return { file, line, column };
}

/** The declaration as it is written, without the body of what has one. */
function quoted({ kind, span }: SourceSymbol): string {
  const indent = ' '.repeat(locate(span).column - 1);
  const whole = spanText(span).replace(/\r\n?/g, '\n').replaceAll(`\n${indent}`, '\n');
  const hasBody = /^(function|procedure|package|architecture|process|block|generate|loop$)/.test(kind);
  const lines = (hasBody ? whole.split(/\s+(?:is|begin)\b|(?<=\b(?:generate|loop))\s/i)[0] : whole).split('\n');
  return [...lines.slice(0, MOST_QUOTED_LINES), ...(lines.length > MOST_QUOTED_LINES ? ['…'] : [])].join('\n');
}

function outlineOf(symbols: readonly SourceSymbol[], depth: number): OutlineItem[] {
  return symbols
    .filter(({ kind }) => OUTLINED.test(kind))
    .flatMap((symbol) => [
      { name: spanText(symbol.nameSpan), kind: symbol.kind, depth, place: placeOf(symbol) },
      ...(symbol.kind === 'component' ? [] : outlineOf(symbol.children, depth + 1)),
    ]);
}

export const SOURCE_JOBS = {
  async 'source.lookUp'(request: AtCaret): Promise<Result<'source.lookUp'>> {
    const navigator = await navigatorAt(request);
    return navigator
      .definitions()
      .slice(0, MOST_DEFINITIONS)
      .map((symbol) => ({
        name: symbol.name,
        kind: symbol.kind,
        text: quoted(symbol),
        place: placeOf(symbol),
        inProject: known.has(symbol.span.source.path),
        traceScopes: navigator.traceScopesOf(symbol),
      }));
  },

  async 'source.complete'(request: AtCaret): Promise<Result<'source.complete'>> {
    return (await navigatorAt(request)).visible().map(({ nameSpan, kind }) => ({ name: spanText(nameSpan), kind }));
  },

  async 'source.outline'(request: AtCaret): Promise<Result<'source.outline'>> {
    return outlineOf(symbolsOf((await sourcesAround(request)).source).units, 0);
  },

  async 'source.bench'(request: AtCaret): Promise<Result<'source.bench'>> {
    const skeleton = benchSkeleton((await sourcesAround(request)).source, request.offset);
    if (!skeleton) throw new Refusal('no-entity', `${request.path} has no entity that is free of syntax errors`);
    return skeleton;
  },
};
