<script lang="ts">
  import { FlaskConical, LoaderCircle, Play, RotateCcw, Square } from '../widgets/icons.ts';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';
  import { listKeys } from '../widgets/list-keys.ts';
  import PlaceLink from '../widgets/PlaceLink.svelte';
  import { counted } from '../widgets/wording.ts';
  import CoverageTable from './CoverageTable.svelte';
  import TestRow from './TestRow.svelte';

  const PAGE = 300;
  const FAILURES = ['failed', 'timed-out', 'rejected', 'crashed'];

  const session = useSession();
  const { regression, history } = session;
  let filter = $state('');
  let shownCount = $state(PAGE);
  const tests = $derived(regression.list?.tests ?? []);
  const error = $derived(regression.list?.error);
  const matching = $derived(tests.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase())));
  const states = $derived(matching.map((test) => regression.stateOf(test)));
  const passed = $derived(states.filter((state) => state === 'passed').length);
  const failed = $derived(states.filter((state) => FAILURES.includes(state)).length);
  const filtering = $derived(filter ? [`--filter=${filter}`] : []);
  const isIdle = $derived(!regression.isRunning && matching.length > 0);
  const isBusy = $derived(history.running.length > 0);
  const isWanted = $derived(session.dock.inFront.includes('tests') || regression.wantsCoverage);

  $effect(() => {
    void [session.info, regression.isRunning, isBusy];
    if (isWanted) void regression.refresh();
  });
</script>

<div class="panel" role="group" aria-label="Tests">
  <div class="toolbar">
    {#if regression.isRunning}
      <button class="button small" onclick={() => history.stop()}>
        <Square fill="currentColor" class="bad" />Stop tests
      </button>
    {:else}
      <button
        class="button small"
        disabled={!isIdle}
        onclick={() => session.test(filter ? `Tests: ${filter}` : 'All tests', filtering)}
      >
        <Play fill="currentColor" class="good" />{filter ? 'Run these' : 'Run all'}
      </button>
    {/if}
    <button
      class="button small"
      disabled={!isIdle || failed === 0}
      onclick={() => session.test('Failed tests', [...filtering, '--failed'])}
    >
      <RotateCcw />Run failed
    </button>
    <input
      data-focus
      bind:value={filter}
      aria-label="Filter the tests"
      placeholder="Filter"
      size="22"
      spellcheck="false"
    />
    <label>
      <input
        type="checkbox"
        checked={regression.wantsCoverage}
        onchange={({ currentTarget }) => regression.setWantsCoverage(currentTarget.checked)}
      />
      Coverage
    </label>
    <span class="grow clip muted tally" role="status" aria-label="Test results">
      {#if regression.isRunning}{regression.progress[0]} of {regression.progress[1]} done{:else}{counted(
          matching.length,
          'test',
        )}{/if}
      {#if passed > 0}· <span class="good">{passed} passed</span>{/if}
      {#if failed > 0}· <span class="bad">{failed} failed</span>{/if}
    </span>
  </div>
  {#if error}
    <div class="banner" role="alert">
      <span class="grow clip">The tests cannot run: {error.message}</span>
      {#if error.location}<PlaceLink place={error.location} />{/if}
    </div>
  {/if}
  {#if !regression.list}
    <Empty icon={LoaderCircle} text="Looking for tests…" />
  {:else if tests.length === 0}
    <Empty
      icon={FlaskConical}
      text="Every named run, and every entity without ports, is a test. This project has none yet."
    />
  {:else}
    <div class="halves">
      <div class="scroller" role="list" aria-label="Test list" {@attach listKeys}>
        {#each matching.slice(0, shownCount) as test (test.name)}<TestRow {test} />{:else}<p class="row muted">
            No test matches.
          </p>{/each}
        {#if matching.length > shownCount}
          <button class="row link" onclick={() => (shownCount += 4 * PAGE)}>
            Show more ({matching.length - shownCount})
          </button>
        {/if}
      </div>
      {#if regression.wantsCoverage}<CoverageTable />{/if}
    </div>
  {/if}
</div>

<style>
  .toolbar {
    gap: 6px;
  }

  .toolbar .button :global(svg.lucide) {
    width: 11px;
  }

  label {
    display: flex;
    align-items: center;
    gap: 3px;
    font-size: 12px;
  }

  .tally {
    padding-right: 6px;
    font-size: 12px;
    text-align: right;
  }

  .halves {
    display: flex;
    flex: 1;
    min-height: 0;
  }
</style>
