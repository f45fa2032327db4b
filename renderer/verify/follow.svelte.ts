/** What happens around `verify` whether or not its panel is open. Call it while a component is being set up. */
import { untrack } from 'svelte';
import type { Session } from '../session/session.svelte.ts';
import { showFailure } from './landing.ts';

const OFFERED = 'verify-offered';

export function followVerifications(session: Session): void {
  const { verifications, history, waves, dock, views } = session;
  /** The run whose end is waited for. */
  let watched: number | undefined;

  // The panel opens by itself only once, so that it stays closed for whoever closes it.
  $effect(() => {
    if (!session.analysis?.mayHaveCore || views.get(OFFERED)) return;
    views.set(OFFERED, true);
    untrack(() => dock.showView('verify', { focus: false }));
  });

  $effect(() => {
    const runs = [verifications.run, history.runs.find(({ id }) => id === waves.run)];
    untrack(() => runs.forEach((run) => void verifications.load(run)));
  });

  $effect(() => {
    const { run } = verifications;
    const result = verifications.resultOf(run?.id);
    if (run?.verdict === 'running') watched = run.id;
    if (!result || watched !== run?.id) return;
    watched = undefined;
    untrack(() => {
      if (!result.failure || history.shown?.id !== run!.id) return;
      dock.showView('verify', { focus: false });
      void showFailure(session, run!.id, result, 'waves');
    });
  });
}
