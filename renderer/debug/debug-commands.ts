/** The debugger's questions to the user, and its part of the waveform view's menu. */
import { pathText, type TracePath } from '../../engine/trace/hierarchy.ts';
import { parseValue } from '../../engine/trace/parse-value.ts';
import { hasRadix, type Radix } from '../../engine/trace/values.ts';
import type { TraceType } from '../../engine/trace/writer.ts';
import { sourceRequest } from '../editor/source-commands.ts';
import { call } from '../host/api.svelte.ts';
import type { OpenDocument } from '../session/document.svelte.ts';
import type { Session } from '../session/session.svelte.ts';
import { readTime } from '../waves/time-scale.ts';
import { overlays, type MenuEntry } from '../widgets/overlays.svelte.ts';

export function askForClock({ debug }: Session, path: TracePath): void {
  overlays.ask({
    title: `Clock ${pathText(path)}`,
    field: { label: 'Period', value: '10 ns' },
    answers: [{ label: 'Start', run: (text) => debug.send({ type: 'clock', path, period: String(readTime(text)) }) }],
  });
}

function askForValue(
  title: string,
  type: TraceType,
  radix: Radix,
  use: (value: { text: string; radix: Radix }) => unknown,
): void {
  function run(text: string): unknown {
    if (parseValue(type, text, radix) === undefined) throw new Error(`"${text}" is not a value of this signal`);
    return use({ text, radix });
  }
  overlays.ask({
    title,
    field: { label: hasRadix(type) ? `Value (${radix})` : 'Value', value: '' },
    answers: [{ label: 'OK', run }],
  });
}

export function debugEntries({ debug, waves }: Session): MenuEntry[] {
  const [row] = waves.selectedSignals;
  const type = row && waves.typeOf(row);
  if (!type || waves.selectedSignals.length > 1) return [];
  const [path, radix] = [row.path, waves.radixOf(row)];
  const name = pathText(path);
  const breaking = [
    { label: 'Break on any change', run: () => debug.setCondition(path, { path }) },
    {
      label: 'Break on a value…',
      run: () =>
        askForValue(`Break when ${name} becomes`, type, radix, (value) => debug.setCondition(path, { path, value })),
    },
  ];
  const forcing = [
    {
      label: 'Force…',
      run: () => askForValue(`Force ${name}`, type, radix, (value) => debug.send({ type: 'force', path, value })),
    },
    { label: 'Release', run: () => debug.send({ type: 'release', path }) },
  ];
  return [...breaking, ...(debug.run ? forcing : []), 'separator'];
}

/** Debugs the entity in the editor with no test bench, so that its inputs can be driven by hand. */
export async function driveEntity(session: Session, document: OpenDocument): Promise<void> {
  const entities = (await call('source.outline', sourceRequest(session, document))).filter(
    ({ kind }) => kind === 'entity',
  );
  const entity = entities.findLast(({ place }) => place.line <= document.caret.line) ?? entities.at(0);
  if (!entity) return overlays.notify('This file has no entity that is free of syntax errors.');
  await session.startDebugging({ name: `${entity.name} by hand`, command: 'sim', top: entity.name });
}
