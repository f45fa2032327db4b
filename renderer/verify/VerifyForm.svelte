<script lang="ts">
  import { Play, Square } from '../widgets/icons.ts';
  import type { Core } from '../../main/api/verification.ts';
  import { useSession } from '../session/session.svelte.ts';

  const SAVED_AS = 'verify-form';

  const { cores, strategies }: { cores: readonly Core[]; strategies: readonly string[] } = $props();
  const session = useSession();
  const form = $state({
    core: session.info.settings.core?.top?.toLowerCase() ?? '',
    generics: {} as Record<string, string>,
    strategy: '',
    count: '',
    seed: '1',
    ...(session.views.get(SAVED_AS) as object | null),
  });
  const core = $derived(cores.find(({ name }) => name === form.core) ?? cores[0]);
  const isRunning = $derived(session.verifications.run?.verdict === 'running');

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const generics = core.generics.flatMap(({ name, initial }) => {
      const value = form.generics[name]?.trim();
      return value && value !== initial?.toLowerCase() ? `${name}=${value}` : [];
    });
    const options = { top: core.name, strategy: form.strategy, count: form.count.trim(), seed: form.seed.trim() };
    await session.run({
      name: ['Verify', ...generics].join(' '),
      command: 'verify',
      arguments: [
        ...Object.entries(options).flatMap(([name, value]) => (value ? [`--${name}`, value] : [])),
        ...generics.flatMap((generic) => ['-g', generic]),
      ],
    });
  }

  $effect(() => session.views.set(SAVED_AS, form));
</script>

<form onsubmit={submit}>
  {#if cores.length > 1}
    <label class="wide">
      Core
      <select value={core.name} onchange={({ currentTarget }) => (form.core = currentTarget.value)}>
        {#each cores as { name } (name)}<option>{name}</option>{/each}
      </select>
    </label>
  {/if}
  {#each core.generics as { name, initial, literals } (name)}
    <label class="wide">
      {name}
      {#if literals}
        <select
          value={form.generics[name] ?? initial?.toLowerCase()}
          onchange={({ currentTarget }) => (form.generics[name] = currentTarget.value)}
        >
          {#each literals as literal (literal)}<option>{literal}</option>{/each}
        </select>
      {:else}
        <input bind:value={form.generics[name]} placeholder={initial} spellcheck="false" />
      {/if}
    </label>
  {/each}
  <select class="grow" aria-label="Strategy" bind:value={form.strategy}>
    <option value="">All strategies</option>
    {#each strategies as name (name)}<option>{name}</option>{/each}
  </select>
  <label title="The most cases from each strategy: a number, or all">
    Cases<input size="4" bind:value={form.count} placeholder="1000" pattern="\d+|all" />
  </label>
  <label>Seed<input size="2" bind:value={form.seed} pattern="\d+" /></label>
  {#if isRunning}
    <button type="button" class="button" onclick={() => session.history.stop()}>
      <Square fill="currentColor" class="bad" />Cancel
    </button>
  {:else}
    <button class="button primary"><Play fill="currentColor" />Verify</button>
  {/if}
</form>

<style>
  form {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    gap: 6px 8px;
    max-height: 50%;
    padding: 6px 8px;
    overflow: auto;
    border-bottom: 1px solid var(--faint);
    font-size: 12px;
  }

  label {
    display: flex;
    align-items: center;
    gap: 6px;
    color: var(--muted);
  }

  .wide {
    flex: 1 0 100%;
  }

  .wide > * {
    flex: 1;
  }

  form input,
  form select,
  form .button {
    height: 24px;
  }

  form input,
  form select {
    padding: 0 4px;
    color: var(--text);
  }

  .button :global(svg.lucide) {
    width: 10px;
  }
</style>
