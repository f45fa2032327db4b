/** Go to definition, hover and completion. */
import {
  autocompletion,
  completeAnyWord,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { EditorState, Extension } from '@codemirror/state';
import { EditorView, hoverTooltip, type Tooltip } from '@codemirror/view';
import { mount, unmount } from 'svelte';
import { pathText } from '../../engine/trace/hierarchy.ts';
import { formatValue } from '../../engine/trace/values.ts';
import type { Definition } from '../../main/api/model.ts';
import { call } from '../host/api.svelte.ts';
import type { OpenDocument } from '../session/document.svelte.ts';
import type { Session } from '../session/session.svelte.ts';
import { timeText } from '../waves/time-scale.ts';
import Hover from './Hover.svelte';
import { goToDefinition, sourceRequest } from './source-commands.ts';
import { VHDL_KEYWORDS } from './vhdl-language.ts';

const MOST_VALUES = 8;
const WORD = /[\p{L}\d_]*/u;
const KEYWORD_OPTIONS = [...VHDL_KEYWORDS].map((label) => ({ label, boost: -1 }));

function isInCode(state: EditorState, offset: number, side: 1 | -1): boolean {
  return !/comment|string|number/.test(syntaxTree(state).resolveInner(offset, side).name);
}

/** What a signal holds at the waveform cursor, in each instance that has it. */
async function valuesOf({ waves }: Session, { name, traceScopes }: Definition): Promise<[string, string][]> {
  if (waves.run === undefined || traceScopes.length === 0) return [];
  const { address } = waves;
  const found = (await call('trace.search', { ...address, text: `.${name}` })).filter(
    ({ path }) => path.at(-1) === name && traceScopes.includes(path.at(-2)!.replace(/\(.*/, '')),
  );
  const parts = await Promise.all(
    found
      .slice(0, MOST_VALUES)
      .map((item) =>
        item.kind === 'variable'
          ? [item]
          : call('trace.children', { ...address, path: item.path, start: 0, count: MOST_VALUES }),
      ),
  );
  const variables = parts
    .flat()
    .flatMap((item) => (item.kind === 'variable' ? item : []))
    .slice(0, MOST_VALUES);
  const values = await call('trace.values', {
    ...address,
    signals: variables.map(({ path }) => path),
    time: String(waves.cursor),
  });
  return variables.flatMap(({ path, type }, index) => {
    const value = values[index];
    return value === null ? [] : [[pathText(path), formatValue(type, value, waves.radixAt(path))]];
  });
}

export function navigation(document: OpenDocument, session: Session): Extension {
  async function hover({ state }: EditorView, offset: number, side: 1 | -1): Promise<Tooltip | null> {
    const word = state.wordAt(offset);
    if (!word || !isInCode(state, offset, side)) return null;
    const definitions = await call('source.lookUp', sourceRequest(session, document, offset));
    if (definitions.length === 0) return null;
    const props = {
      definitions,
      values: await valuesOf(session, definitions[0]),
      time: timeText(session.waves.cursor),
    };
    return {
      pos: word.from,
      end: word.to,
      create() {
        const dom = window.document.createElement('div');
        const mounted = mount(Hover, { target: dom, props });
        return { dom, destroy: () => void unmount(mounted) };
      },
    };
  }

  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    const { from, text } = context.matchBefore(WORD)!;
    const afterDot = context.state.sliceDoc(from - 1, from) === '.';
    if (!isInCode(context.state, context.pos, -1) || !(text || afterDot || context.explicit)) return null;
    const names = await call('source.complete', sourceRequest(session, document, context.pos)).catch(() => []);
    const options = names.map(({ name, kind }) => ({ label: name, detail: kind }));
    if (afterDot) return { from, options, validFor: /^[\p{L}\d_]*$/u };
    // The words of the file stand in for the names of a unit that does not parse.
    const offered = new Set([...VHDL_KEYWORDS, ...names.map(({ name }) => name.toLowerCase())]);
    const words = ((await completeAnyWord(context))?.options ?? []).filter(
      ({ label }) => !offered.has(label.toLowerCase()) && label !== text,
    );
    const others = words.map(({ label }) => ({ label, boost: -50 }));
    return { from, options: [...options, ...KEYWORD_OPTIONS, ...others], validFor: /^[\p{L}\d_]*$/u };
  }

  return [
    hoverTooltip(hover, { hideOnChange: true }),
    // Enter must stay the end of a line, since most VHDL lines end in a word: Tab accepts.
    autocompletion({ override: [complete], icons: false, selectOnOpen: false, interactionDelay: 0 }),
    EditorView.clickAddsSelectionRange.of((event) => event.altKey && event.ctrlKey),
    EditorView.domEventHandlers({
      click(event, view) {
        const offset = view.posAtCoords(event);
        if ((event.ctrlKey || event.metaKey) && !event.altKey && offset !== null)
          void goToDefinition(session, document, offset);
      },
    }),
  ];
}
