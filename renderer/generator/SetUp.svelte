<!-- The options of `gen`, and the button that starts it. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { StrategyName } from '../../engine/generator/index.ts';
  import { call } from '../host/api.svelte.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { LoaderCircle, Play, Square } from '../widgets/icons.ts';
  import { baseName } from '../widgets/wording.ts';

  const SAVED_AS = 'generator-options';
  const STRATEGIES: Record<StrategyName, string> = {
    single: 'every situation of every instruction',
    combinatorial: 'short sequences with dependencies',
    random: 'long random programs',
    mmu: 'TLB and cache conflicts',
    pipeline: 'hazards of the pipeline',
    branch: 'control flow',
  };

  const session = useSession();
  const { history } = session;
  const saved = session.views.get(SAVED_AS) as object | null;
  const options = $state({ isa: '', source: 'single', length: '', count: '200', seed: '1', output: '', ...saved });
  let processors = $state.raw<readonly string[]>([]);

  const templates = $derived(
    session.info.entries.filter(({ language }) => language === 'template').map(({ path }) => path),
  );
  const defaultOutput = $derived(`generated/${baseName(options.source).replace(/\.\w+$/, '')}`);
  const run = $derived([...history.running, history.shown].find((each) => each?.line.startsWith('gen ')));
  const isRunning = $derived(run?.verdict === 'running');
  const latestLine = $derived(history.shown === run ? history.log.at(-1)?.text : undefined);

  async function start(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (isRunning || !(await session.saveAll())) return;
    const { isa, source, length, count, seed } = options;
    const out = options.output.trim() || defaultOutput;
    const given = { isa, [source in STRATEGIES ? 'strategy' : 'template']: source, length, count, seed, out };
    const words = Object.entries(given).flatMap(([name, value]) => (value ? [`--${name}`, value] : []));
    session.views.set(SAVED_AS, $state.snapshot(options));
    const settings = { name: `Generate ${baseName(source)}`, command: 'gen', arguments: words };
    await call('run.start', { project: session.id, settings });
  }

  async function findProcessors(): Promise<void> {
    processors = await call('processor.choices', { project: session.id });
    if (!processors.includes(options.isa)) options.isa = processors[0];
  }

  $effect(() => {
    void session.info;
    untrack(findProcessors);
  });
</script>

<form class="toolbar" aria-label="Generation" onsubmit={start}>
  <select aria-label="Processor to test" bind:value={options.isa}>
    {#each processors as name (name)}<option>{name}</option>{/each}
  </select>
  <select aria-label="Strategy or template" bind:value={options.source}>
    {#each Object.entries(STRATEGIES) as [name, meaning] (name)}<option value={name}>{name}: {meaning}</option>{/each}
    {#each templates as path (path)}<option value={path}>template: {path}</option>{/each}
  </select>
  <label>
    Length <input class="number" inputmode="numeric" pattern="\d*" placeholder="default" bind:value={options.length} />
  </label>
  <label>
    Cases <input class="number" inputmode="numeric" pattern="\d*" placeholder="default" bind:value={options.count} />
  </label>
  <label>Seed <input class="number" inputmode="numeric" pattern="\d*" bind:value={options.seed} /></label>
  <label>Folder <input placeholder={defaultOutput} bind:value={options.output} /></label>
  {#if isRunning}
    <button
      class="button small"
      type="button"
      onclick={() => call('run.cancel', { project: session.id, run: run!.id })}
    >
      <Square />Cancel
    </button>
    <LoaderCircle class="spin" />
  {:else}
    <button class="button small primary" type="submit" disabled={!options.isa}><Play />Generate</button>
  {/if}
  {#if run && run.verdict !== 'passed'}
    {@const text = isRunning ? (latestLine ?? 'Starting…') : run.summary}
    <span class="grow clip" class:muted={isRunning} class:bad={!isRunning} role="status" title={text}>{text}</span>
  {/if}
</form>

<style>
  form {
    gap: 8px;
    font-size: 12px;
    white-space: nowrap;
  }

  select {
    max-width: 270px;
  }

  label {
    color: var(--muted);
  }

  input {
    width: 160px;
    margin-left: 2px;
    color: var(--text);
  }

  .number {
    width: 62px;
  }
</style>
