/** Breakpoints and the paused line, in the editor. */
import { RangeSet, StateEffect, StateField, type Extension, type Text } from '@codemirror/state';
import { Decoration, EditorView, gutter, GutterMarker, type DecorationSet } from '@codemirror/view';
import type { Debugger } from './debugger.svelte.ts';

export const showDebugMarks = StateEffect.define<{ breakpoints: readonly number[]; paused: readonly number[] }>();

class Dot extends GutterMarker {
  override elementClass = 'cm-breakpoint';
  override startSide = 1;
  override endSide = 1;
}

const DOT = new Dot();
const PAUSED_LINE = Decoration.line({ class: 'cm-pausedLine' });

function lineStarts(text: Text, lines: readonly number[]): number[] {
  return lines.filter((line) => line <= text.lines).map((line) => text.line(line).from);
}

/** Both kinds of mark move with their lines as the text is edited. */
const marks = StateField.define<{ dots: RangeSet<GutterMarker>; paused: DecorationSet }>({
  create: () => ({ dots: RangeSet.empty, paused: Decoration.none }),
  update({ dots, paused }, { changes, effects, newDoc }) {
    const shown = effects.findLast((effect) => effect.is(showDebugMarks))?.value;
    if (!shown) return { dots: dots.map(changes), paused: paused.map(changes) };
    return {
      dots: RangeSet.of(
        lineStarts(newDoc, shown.breakpoints).map((start) => DOT.range(start)),
        true,
      ),
      paused: Decoration.set(lineStarts(newDoc, shown.paused).map((start) => PAUSED_LINE.range(start))),
    };
  },
  provide: (field) => EditorView.decorations.from(field, ({ paused }) => paused),
});

const look = EditorView.theme({
  '.cm-breakpoints': { width: '14px', cursor: 'pointer' },
  '.cm-breakpoints:hover': { background: 'var(--hover)' },
  '.cm-breakpoint': { background: 'radial-gradient(circle at 8px 9.5px, var(--accent) 4.5px, transparent 5.5px)' },
  '.cm-line.cm-pausedLine': { background: 'color-mix(in srgb, var(--wave-u) 25%, transparent)' },
});

export function debugMarks(path: string, debug: Debugger): Extension {
  const breakpointGutter = gutter({
    class: 'cm-breakpoints',
    markers: ({ state }) => state.field(marks).dots,
    domEventHandlers: {
      mousedown({ state }, { from }) {
        debug.toggleLine(path, state.doc.lineAt(from).number);
        return true;
      },
    },
  });
  const follower = EditorView.updateListener.of(({ docChanged, state }) => {
    if (!docChanged) return;
    const lines = [];
    for (const dot = state.field(marks).dots.iter(); dot.value; dot.next())
      lines.push(state.doc.lineAt(dot.from).number);
    debug.setLines(path, lines);
  });
  return [marks, breakpointGutter, follower, look];
}
