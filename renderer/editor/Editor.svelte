<script lang="ts">
  import { setDiagnostics } from '@codemirror/lint';
  import { EditorView } from '@codemirror/view';
  import { onMount, untrack } from 'svelte';
  import { showDebugMarks } from '../debug/editor-marks.ts';
  import { call } from '../host/api.svelte.ts';
  import type { OpenDocument } from '../session/document.svelte.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { showCoverage } from '../tests/coverage-marks.ts';
  import { editorExtensions } from './extensions.ts';
  import { editorDiagnostics, offsetAt, smallestChange } from './positions.ts';

  const { document }: { document: OpenDocument } = $props();
  const session = useSession();
  const caretKey = $derived(`caret:${document.path}`);
  let parent: HTMLElement;
  let view = $state.raw<EditorView>();
  /** The text that the view is known to hold. */
  let shownText = '';

  const listener = EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
    if (docChanged) {
      shownText = state.doc.toString();
      if (shownText !== document.text) document.edit(shownText);
    }
    if (docChanged || selectionSet) {
      const { head } = state.selection.main;
      const line = state.doc.lineAt(head);
      document.caret = { line: line.number, column: head - line.from + 1, offset: head };
      session.views.set(caretKey, document.caret);
    }
  });

  function moveTo(view: EditorView, { line, column }: { line: number; column: number }): void {
    const anchor = offsetAt(view.state.doc, line, column);
    view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
  }

  onMount(() => {
    shownText = document.text;
    const created = new EditorView({
      parent,
      doc: shownText,
      extensions: [editorExtensions(document, session), listener],
    });
    const caret = session.views.get(caretKey) as OpenDocument['caret'] | null;
    if (caret && !document.target) moveTo(created, caret);
    if (session.dock.activeFile === document.path && !window.document.activeElement?.matches('input, textarea'))
      created.focus();
    view = created;
    return () => created.destroy();
  });

  $effect(() => {
    const { text } = document;
    if (view && text !== shownText) untrack(() => view?.dispatch({ changes: smallestChange(shownText, text) }));
  });

  $effect(() => {
    const { target } = document;
    if (!view || !target) return;
    untrack(() => moveTo(view!, target));
    view.focus();
    document.target = undefined;
  });

  $effect(() => {
    const diagnostics = session.analysis?.diagnostics ?? [];
    view?.dispatch(setDiagnostics(view.state, editorDiagnostics(view.state.doc, document.path, diagnostics)));
  });

  $effect(() => {
    const place = session.debug.pause?.stack.at(0)?.location;
    const paused = place?.file === document.path ? [place.line] : [];
    view?.dispatch({ effects: showDebugMarks.of({ breakpoints: session.debug.linesIn(document.path), paused }) });
  });

  // Coverage belongs to the text that was measured, and goes once another is saved.
  $effect(() => {
    const [editor, { hash }, { coverage, wantsCoverage }] = [view, document.disk, session.regression];
    const { path } = document;
    if (!wantsCoverage || !coverage?.files.some((file) => file.path === path))
      return editor?.dispatch({ effects: showCoverage.of([]) });
    let isWanted = true;
    void call('tests.coveredLines', { project: session.id, path }).then((found) => {
      const isCurrent = found?.hash === hash;
      if (isWanted && !(isCurrent && document.dirty))
        editor?.dispatch({ effects: showCoverage.of(isCurrent ? found.lines : []) });
    });
    return () => (isWanted = false);
  });
</script>

<div bind:this={parent}></div>

<style>
  div {
    flex: 1;
    min-height: 0;
  }

  div > :global(.cm-editor) {
    height: 100%;
  }
</style>
