<script lang="ts">
  import { LoaderCircle, ShieldCheck } from '../widgets/icons.ts';
  import type { Result } from '../../main/api/contract.ts';
  import { call } from '../host/api.svelte.ts';
  import { coalesced } from '../host/pacing.ts';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';
  import StatusIcon from '../widgets/StatusIcon.svelte';
  import { counted } from '../widgets/wording.ts';
  import FailureCard from './FailureCard.svelte';
  import VerifyForm from './VerifyForm.svelte';

  const session = useSession();
  const { verifications, history } = session;
  let offered = $state.raw<Result<'verify.cores'>>();
  const run = $derived(verifications.run);
  const result = $derived(verifications.resultOf(run?.id));
  const isInFront = $derived(session.dock.inFront.includes('verify'));

  const findCores = coalesced(async () => {
    const found = await call('verify.cores', { project: session.id });
    // A core that has an error for the moment keeps its form.
    const isBroken = session.analysis?.diagnostics.some(({ severity }) => severity === 'error');
    if (found.cores.length > 0 || !isBroken || !offered) offered = found;
  });

  $effect(() => {
    void session.info;
    if (isInFront) void findCores();
  });
</script>

<div class="panel" role="group" aria-label="Verify">
  {#if !offered}
    <Empty icon={LoaderCircle} text="Looking for a core…" />
  {:else if offered.cores.length === 0}
    <Empty
      icon={ShieldCheck}
      text="Generated programs run on a processor core here, against its specification. A core is an entity with the ports clk, rst, retire_valid and retire_pc, and this project has none."
    />
  {:else}
    <VerifyForm cores={offered.cores} strategies={offered.strategies} />
    <div class="scroller">
      {#if run && result?.failure}
        <FailureCard {run} {result} failure={result.failure} />
      {:else if run}
        <p class="row verdict" role="status">
          <StatusIcon status={run.verdict} />
          <span class="grow">
            {run.verdict === 'running'
              ? (history.shown === run && history.progress.status) || 'Starting…'
              : run.summary}
          </span>
          {#if run.verdict === 'rejected'}<button class="link" onclick={() => session.dock.showView('log')}>
              See why
            </button>{/if}
        </p>
      {:else}
        <p class="row verdict muted">Each instruction that the core retires is compared with the model.</p>
      {/if}
      {#each result?.suites.filter(({ programs }) => programs > 0) ?? [] as { name, cases, instructions, cycles } (name)}
        <div class="row suite muted">
          <span class="grow clip">{name}</span>
          {cases > 0 ? `${counted(cases, 'case')}, ` : ''}{counted(instructions, 'instruction')} agree in {counted(
            cycles,
            'cycle',
          )}
        </div>
      {/each}
    </div>
  {/if}
</div>

<style>
  .verdict {
    gap: 8px;
    margin: 0;
    padding: 8px 10px;
  }

  .suite {
    min-height: 20px;
    padding: 0 10px 0 33px;
    font-size: 12px;
  }
</style>
