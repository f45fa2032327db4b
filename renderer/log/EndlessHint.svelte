<script lang="ts">
  import { Info } from '../widgets/icons.ts';
  import type { RunInfo } from '../../main/api/model.ts';
  import { useSession } from '../session/session.svelte.ts';

  const PATIENCE_MILLISECONDS = 8000;

  const { run }: { run: RunInfo } = $props();
  const { history } = useSession();
  let now = $state(Date.now());
  const reached = $derived(history.progress.time);
  const movedAt = $derived.by(() => {
    void reached;
    return Date.now();
  });

  $effect(() => {
    const timer = setInterval(() => (now = Date.now()), 1000);
    return () => clearInterval(timer);
  });
</script>

{#snippet hint(text: string)}
  <div class="banner" role="status" aria-label="Hint"><Info class="warn" /><span class="grow">{text}</span></div>
{/snippet}

{#if run.hasTrace && now - movedAt > PATIENCE_MILLISECONDS}
  {@render hint(
    'Time has stood still for a while. A process may be looping without a wait: debug the run and pause it to see where.',
  )}
{:else if !run.line.includes('--stop-time') && now - run.startedAt > PATIENCE_MILLISECONDS}
  {@render hint(
    'This run has no stop time. A bench ends when no event is left: stop its clock, call std.env.finish, or give the run a stop time.',
  )}
{/if}
