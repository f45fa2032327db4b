import { acceptCompletion, moveCompletionSelection, selectedCompletionIndex } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { json } from '@codemirror/lang-json';
import { bracketMatching } from '@codemirror/language';
import { lintGutter, lintKeymap } from '@codemirror/lint';
import { highlightSelectionMatches, search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import * as view from '@codemirror/view';
import type { Language } from '../../main/project/languages.ts';
import { debugMarks } from '../debug/editor-marks.ts';
import type { OpenDocument } from '../session/document.svelte.ts';
import type { Session } from '../session/session.svelte.ts';
import { coverageMarks } from '../tests/coverage-marks.ts';
import { ASSEMBLY_FILE, assemblyLanguage } from './assembly-language.ts';
import { hascolLanguage } from './hascol-language.ts';
import { editorLook } from './look.ts';
import { navigation } from './navigation.ts';
import { pipelineLanguage, targetLanguage, templateLanguage } from './generator-languages.ts';
import { mmuLanguage, nmlLanguage } from './nml-language.ts';
import { vhdlLanguage } from './vhdl-language.ts';

const LANGUAGES: Partial<Record<Language, (document: OpenDocument, session: Session) => Extension>> = {
  vhdl: (document, session) => [vhdlLanguage, navigation(document, session)],
  hascol: () => hascolLanguage,
  nml: () => nmlLanguage,
  template: () => templateLanguage,
  pipeline: () => pipelineLanguage,
  target: () => targetLanguage,
  mmu: () => mmuLanguage,
};

function languageSupport(document: OpenDocument, session: Session): Extension {
  const { path, disk } = document;
  if (disk.language) return LANGUAGES[disk.language]?.(document, session) ?? [];
  if (ASSEMBLY_FILE.test(path)) return assemblyLanguage;
  return path.endsWith('.json') ? json() : view.EditorView.lineWrapping;
}

function acceptFirstCompletion(editor: view.EditorView): boolean {
  if (selectedCompletionIndex(editor.state) === null) moveCompletionSelection(true)(editor);
  return acceptCompletion(editor);
}

export function editorExtensions(document: OpenDocument, session: Session): Extension {
  return [
    document.disk.language === 'vhdl' ? debugMarks(document.path, session.debug) : [],
    lintGutter(),
    view.lineNumbers(),
    coverageMarks,
    view.highlightActiveLine(),
    view.highlightActiveLineGutter(),
    view.highlightSpecialChars(),
    view.drawSelection(),
    view.rectangularSelection(),
    view.tooltips({ parent: window.document.body }),
    EditorState.allowMultipleSelections.of(true),
    history(),
    bracketMatching(),
    highlightSelectionMatches(),
    search({ top: true }),
    view.keymap.of([
      { key: 'Tab', run: acceptFirstCompletion },
      ...defaultKeymap,
      ...historyKeymap,
      ...searchKeymap,
      ...lintKeymap,
      indentWithTab,
    ]),
    view.EditorView.contentAttributes.of({ 'aria-label': document.path }),
    languageSupport(document, session),
    editorLook,
  ];
}
