<script lang="ts">
  import { untrack } from 'svelte';
  import { parseTime } from '../../engine/core/time.ts';
  import type { SimulationRun } from '../../main/project/settings.ts';
  import type { Session } from '../session/session.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import { linesOf, readPairs, readSeeds } from './run-fields.ts';

  const LEVELS: readonly NonNullable<SimulationRun['assertLevel']>[] = ['note', 'warning', 'error', 'failure', 'none'];

  const { session, run, onclose }: { session: Session; run?: SimulationRun; onclose(): void } = $props();
  const form = $state(
    untrack(() => ({
      name: run?.name ?? '',
      top: run?.top ?? session.analysis?.tops.at(0) ?? '',
      stopTime: run?.stopTime ?? '',
      assertLevel: run?.assertLevel ?? 'failure',
      endMessage: run?.endMessage ?? '',
      generics: linesOf(run?.generics),
      sweep: linesOf(run?.sweep),
      seeds: run?.seeds?.join(', ') ?? '',
      timeLimit: run?.timeLimit,
    })),
  );
  const named = $derived(session.info.settings.runs);
  const index = $derived(named.findIndex(({ name }) => name === run?.name));

  async function save(): Promise<void> {
    const generics = readPairs(form.generics);
    const sweep = readPairs(form.sweep).map(([name, values]) => [name, values.split(/\s*,\s*/)]);
    const seeds = readSeeds(form.seeds);
    const stopTime = form.stopTime.trim();
    if (stopTime && parseTime(stopTime) === undefined)
      throw new Error('the stop time needs a number and a unit, as in 10 us');
    const edited: SimulationRun = {
      name: form.name.trim(),
      command: 'sim',
      top: form.top.trim(),
      ...(generics.length > 0 && { generics: Object.fromEntries(generics) }),
      ...(stopTime && { stopTime }),
      ...(form.assertLevel !== 'failure' && { assertLevel: form.assertLevel }),
      ...(form.endMessage && { endMessage: form.endMessage }),
      ...(sweep.length > 0 && { sweep: Object.fromEntries(sweep) }),
      ...(seeds.length > 0 && { seeds }),
      ...(form.timeLimit && { timeLimit: form.timeLimit }),
      ...(run?.test !== undefined && { test: run.test }),
    };
    await session.saveRuns(index < 0 ? [...named, edited] : named.with(index, edited));
    session.chooseRun(edited.name);
  }

  const answers = $derived([
    ...(index < 0 ? [] : [{ label: 'Delete', run: () => session.saveRuns(named.toSpliced(index, 1)) }]),
    { label: 'Save', run: save },
  ]);
</script>

<Dialog title={run ? 'Edit run' : 'New run'} {answers} {onclose}>
  <p class="muted">Runs are saved in verstak.json, and so travel with the project.</p>
  <label>Name<input bind:value={form.name} required /></label>
  <label>
    Top<input
      bind:value={form.top}
      list="tops"
      required
      spellcheck="false"
      placeholder="An entity or a configuration"
    />
  </label>
  <datalist id="tops">
    {#each session.analysis?.tops ?? [] as top (top)}<option value={top}></option>{/each}
  </datalist>
  <div class="pair">
    <label>Stop time<input bind:value={form.stopTime} placeholder="None, or such as 10 us" /></label>
    <label>
      Stop on severity
      <select bind:value={form.assertLevel}>
        {#each LEVELS as level (level)}<option>{level}</option>{/each}
      </select>
    </label>
  </div>
  <label>
    Generics<textarea class="mono" bind:value={form.generics} placeholder="width = 16" spellcheck="false"></textarea>
  </label>
  <label>
    Ends with a failure that says<input bind:value={form.endMessage} placeholder="Such as: end of simulation" />
  </label>
  <details open={Boolean(run?.sweep ?? run?.seeds ?? run?.timeLimit)}>
    <summary>As a test</summary>
    <div class="pair">
      <label>Seeds<input bind:value={form.seeds} placeholder="Such as 1-20, 99" /></label>
      <label>
        Time limit in seconds<input type="number" min="0" step="any" bind:value={form.timeLimit} placeholder="300" />
      </label>
    </div>
    <label>
      Sweep<textarea class="mono" bind:value={form.sweep} placeholder="width = 8, 16, 32" spellcheck="false"></textarea>
    </label>
  </details>
</Dialog>

<style>
  summary {
    color: var(--muted);
    cursor: pointer;
  }

  details > :not(summary) {
    margin-top: 10px;
  }

  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
  }

  textarea {
    height: 52px;
    padding: 6px 8px;
    resize: vertical;
  }
</style>
