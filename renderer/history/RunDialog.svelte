<script lang="ts">
  import { untrack } from 'svelte';
  import { parseTime } from '../../engine/core/time.ts';
  import type { SimulationRun } from '../../main/project/settings.ts';
  import type { Session } from '../session/session.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';

  const LEVELS: readonly NonNullable<SimulationRun['assertLevel']>[] = ['note', 'warning', 'error', 'failure', 'none'];

  const { session, run, onclose }: { session: Session; run?: SimulationRun; onclose(): void } = $props();
  const form = $state(
    untrack(() => ({
      name: run?.name ?? '',
      top: run?.top ?? session.analysis?.tops.at(0) ?? '',
      stopTime: run?.stopTime ?? '',
      assertLevel: run?.assertLevel ?? 'failure',
      generics: Object.entries(run?.generics ?? {})
        .map(([name, value]) => `${name} = ${value}`)
        .join('\n'),
    })),
  );
  const named = $derived(session.info.settings.runs);
  const index = $derived(named.findIndex(({ name }) => name === run?.name));

  function readGeneric(line: string): [string, string] {
    const match = /^\s*([^=\s]+)\s*=>?\s*(.*?)\s*$/.exec(line);
    if (!match) throw new Error(`write each generic as name = value, not "${line}"`);
    return [match[1], match[2]];
  }

  async function save(): Promise<void> {
    const generics = form.generics
      .split('\n')
      .filter((line) => line.trim())
      .map(readGeneric);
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
</Dialog>

<style>
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 12px;
  }

  textarea {
    height: 68px;
    padding: 6px 8px;
    resize: vertical;
  }
</style>
