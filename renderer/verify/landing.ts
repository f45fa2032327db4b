/** Takes the waveforms, the pipeline view, the MMU inspector and the editor to the cycle at which a core failed. */
import type { Verification } from '../../main/api/verification.ts';
import { call } from '../host/api.svelte.ts';
import type { Session } from '../session/session.svelte.ts';
import { MAX_ROWS } from '../waves/new-rows.ts';
import { newRowId, takeRows, type Row } from '../waves/rows.ts';
import type { Waves } from '../waves/waves.svelte.ts';

export type FailureView = 'waves' | 'pipelines' | 'mmu';

const TITLE = 'Divergence';
const CYCLES_BEFORE = 5n;
const CYCLES_SHOWN = 8;

/** The ports that show each kind of difference. Those of a buffer begin with its name. */
const PORTS: Readonly<Record<string, RegExp>> = {
  pc: /^retire_trapped$/,
  instruction: /^fetch(ed)?_/,
  exception: /^retire_trapped$/,
  register: /^retire_(writes|register|value)$/,
  store: /^store_/,
  progress: /^(request|reply)_|_stalled$/,
  simulation: /^(request|reply)_/,
};

/** A group at the top of the view, in place of the one for an earlier failure. */
async function featurePorts(waves: Waves, subject: string, isa: string): Promise<void> {
  const path = waves.roots[0].path;
  const signals = await call('trace.children', { ...waves.address, path, start: 0, count: MAX_ROWS });
  const isAtFault = (name: string): boolean =>
    PORTS[subject]?.test(name) ?? name.startsWith(`${subject.toLowerCase()}_`);
  const tests = [/^clk$/, /^retire_(valid|pc|instruction)$/, { test: isAtFault }, /^stage_\w+_pc$/];
  const names = new Set(tests.flatMap((each) => signals.map((item) => item.path[1]).filter((name) => each.test(name))));
  const rows = [...names].map((name): Row => {
    const row = { kind: 'signal', id: newRowId(), depth: 1, path: [...path, name] } as const;
    return name === 'retire_instruction' ? { ...row, isa } : row;
  });
  const earlier = waves.rows.filter((row) => row.kind === 'group' && row.name === TITLE).map(({ id }) => id);
  const group: Row = { kind: 'group', id: newRowId(), depth: 0, name: TITLE, open: true };
  await waves.replaceRows([group, ...rows, ...takeRows(waves.rows, earlier).rest]);
  waves.target = group.id;
}

export async function showFailure(
  session: Session,
  run: number,
  result: Verification,
  front: FailureView,
): Promise<void> {
  const { dock, waves, history, mmu } = session;
  const { failure, isa, period } = result;
  if (!failure) return;
  const { location, index, subject } = failure.shrunk ?? failure.found;
  history.show(run);
  // A later failure is written over the same file.
  if (location && session.verifications.run?.id === history.runs.find(({ line }) => line.startsWith('verify'))?.id) {
    await session.refresh();
    await session.reveal(location);
  }
  if (failure.time === undefined || history.traced?.id !== run) return;

  await waves.show(run);
  await waves.readEnd();
  await featurePorts(waves, subject, isa);
  const time = BigInt(failure.time);
  waves.markers = [...waves.markers.filter(({ name }) => name !== TITLE), { name: TITLE, time }].sort((a, b) =>
    Number(a.time - b.time),
  );
  waves.setWindow({ from: time - CYCLES_BEFORE * BigInt(period), span: CYCLES_SHOWN * Number(period) });
  waves.moveCursor(time);

  const inspecting = mmu.open({ run }, { instruction: index }, { focus: false });
  if (failure.pipeline) dock.showBeside('pipelines', 'waves');
  dock.showView(front, { focus: false });
  await inspecting;
}
