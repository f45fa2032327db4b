<script lang="ts">
  import { CircleX, TriangleAlert } from '../widgets/icons.ts';
  import type { Severity } from '../../engine/core/diagnostic.ts';
  import type { OpenDocument } from '../session/document.svelte.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { timeText } from '../waves/time-scale.ts';
  import { overlays } from '../widgets/overlays.svelte.ts';
  import StatusIcon from '../widgets/StatusIcon.svelte';
  import { counted, duration } from '../widgets/wording.ts';

  const LINE_ENDS = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' };

  const session = useSession();
  const run = $derived(session.history.shown);
  const { time, status } = $derived(session.history.progress);
  const document = $derived(session.activeDocument);
  const count = (severity: Severity): number =>
    session.analysis?.diagnostics.filter((each) => each.severity === severity).length ?? 0;

  function showEncodings(event: Event, document: OpenDocument): void {
    function convert(): Promise<boolean> {
      document.format = { ...document.format, encoding: 'utf-8', mark: false };
      return session.save(document);
    }
    overlays.showMenu(event, [
      { label: 'Save as UTF-8', disabled: document.format.encoding === 'utf-8', run: convert },
    ]);
  }
</script>

<footer>
  <button
    aria-label="{counted(count('error'), 'error')}, {counted(count('warning'), 'warning')}"
    onclick={() => session.dock.showView('problems')}
  >
    <CircleX class={count('error') ? 'bad' : ''} />{count('error')}
    <TriangleAlert class={count('warning') ? 'warn' : ''} />{count('warning')}
  </button>
  <div class="grow run" role="status" aria-label="Run status">
    {#if run}
      <StatusIcon status={run.pause ? 'paused' : run.verdict} />
      {#if run.verdict === 'running'}
        <span class="clip">
          {run.pause ? 'Paused' : 'Running'}
          {run.name}{status ? `: ${status}` : run.hasTrace ? `: ${timeText(BigInt(time))}` : '…'}
        </span>
      {:else}
        <span class="clip">{run.summary}</span>
        {#if run.verdict !== 'interrupted'}<span>Took {duration(run.milliseconds)}.</span>{/if}
      {/if}
    {/if}
  </div>
  {#if document}
    <span>Line {document.caret.line}, column {document.caret.column}</span>
    <button title="Encoding" onclick={(event) => showEncodings(event, document)}>
      {document.format.encoding.toUpperCase()}{document.format.mark ? ' with BOM' : ''}
    </button>
    <span title="Line ends">{LINE_ENDS[document.format.lineEnd]}</span>
  {/if}
</footer>

<style>
  footer {
    display: flex;
    flex: none;
    align-items: center;
    gap: 18px;
    height: 24px;
    padding: 0 12px;
    border-top: 1px solid var(--border);
    background: var(--chrome);
    color: var(--muted);
    font-size: 12px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  footer :global(svg.lucide) {
    width: 13px;
  }

  button:hover {
    color: var(--text);
  }

  .run {
    display: flex;
    align-items: center;
    gap: 6px;
  }
</style>
