/** Coverage beside the lines of the editor. */
import { RangeSet, StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, gutter, GutterMarker, type DecorationSet } from '@codemirror/view';
import type { CoveredLine } from '../../main/regression/coverage.ts';

export const showCoverage = StateEffect.define<readonly CoveredLine[]>();

class Stripe extends GutterMarker {
  private readonly line: CoveredLine;

  constructor(line: CoveredLine) {
    super();
    this.line = line;
  }

  override toDOM(): Node {
    const { state, notes } = this.line;
    return Object.assign(document.createElement('div'), { className: `cm-stripe-${state}`, title: notes.join('\n') });
  }
}

const TINTS = {
  missed: Decoration.line({ class: 'cm-missedLine' }),
  partial: Decoration.line({ class: 'cm-partialLine' }),
};

const marks = StateField.define<{ stripes: RangeSet<GutterMarker>; tints: DecorationSet }>({
  create: () => ({ stripes: RangeSet.empty, tints: Decoration.none }),
  update({ stripes, tints }, { changes, effects, newDoc }) {
    const shown = effects
      .findLast((effect) => effect.is(showCoverage))
      ?.value.filter(({ line }) => line <= newDoc.lines);
    if (!shown) return { stripes: stripes.map(changes), tints: tints.map(changes) };
    return {
      stripes: RangeSet.of(shown.map((each) => new Stripe(each).range(newDoc.line(each.line).from))),
      tints: Decoration.set(
        shown.flatMap(({ line, state }) => (state === 'covered' ? [] : TINTS[state].range(newDoc.line(line).from))),
      ),
    };
  },
  provide: (field) => EditorView.decorations.from(field, ({ tints }) => tints),
});

/** The three states differ in shape as well as in colour. */
const look = EditorView.theme({
  '.cm-coverage div div': { width: '10px', height: '100%', cursor: 'help' },
  '.cm-stripe-covered': { borderLeft: '2px solid var(--good)' },
  '.cm-stripe-partial': { borderLeft: '4px dotted var(--warn)' },
  '.cm-stripe-missed': { borderLeft: '5px solid var(--bad)' },
  '.cm-missedLine': { background: 'color-mix(in srgb, var(--bad) 11%, transparent)' },
  '.cm-partialLine': { background: 'color-mix(in srgb, var(--warn) 9%, transparent)' },
});

export const coverageMarks: Extension = [
  marks,
  gutter({ class: 'cm-coverage', markers: ({ state }) => state.field(marks).stripes }),
  look,
];
