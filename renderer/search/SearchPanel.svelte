<script lang="ts">
  import { CaseSensitive, Search, WholeWord } from '../widgets/icons.ts';
  import type { Result } from '../../main/api/contract.ts';
  import { call } from '../host/api.svelte.ts';
  import { coalesced } from '../host/pacing.ts';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { listKeys } from '../widgets/list-keys.ts';

  const session = useSession();
  let text = $state('');
  let matchCase = $state(false);
  let wholeWord = $state(false);
  let found = $state.raw<Result<'project.search'>>();
  const query = $derived({ text, matchCase, wholeWord });

  const search = coalesced(async () => {
    found = text
      ? await call('project.search', { project: session.id, overlays: session.documents.overlays(), ...query })
      : undefined;
  });

  $effect(() => {
    void [query, session.analysis];
    void search();
  });
</script>

<div class="panel" {@attach listKeys}>
  <div class="toolbar">
    <input
      class="grow"
      data-focus
      bind:value={text}
      aria-label="Search in the project"
      placeholder="Search"
      spellcheck="false"
    />
    <IconButton icon={CaseSensitive} label="Match case" pressed={matchCase} onclick={() => (matchCase = !matchCase)} />
    <IconButton icon={WholeWord} label="Whole words" pressed={wholeWord} onclick={() => (wholeWord = !wholeWord)} />
  </div>
  {#if found?.matches.length}
    <div class="scroller" role="group" aria-label="Matches">
      {#each Map.groupBy(found.matches, ({ file }) => file) as [file, matches] (file)}
        <h3><span class="grow clip" title={file}>{file}</span><span class="muted">{matches.length}</span></h3>
        {#each matches as match (match)}
          <button class="row mono" data-item title="{file}:{match.line}" onclick={() => session.reveal(match)}>
            <span class="muted line">{match.line}</span>
            <span class="clip">
              {match.before.length > 12 ? `…${match.before.slice(-11)}` : match.before}<mark>
                {match.match}
              </mark>{match.after}
            </span>
          </button>
        {/each}
      {/each}
      {#if found.more}<p class="row muted">Only the first {found.matches.length} are shown.</p>{/if}
    </div>
  {:else}
    <Empty icon={Search} text={found ? 'Nothing matches.' : 'Find text in every file of the project.'} />
  {/if}
</div>

<style>
  h3 {
    display: flex;
    margin: 0;
    padding: 6px 8px 2px;
    font-size: 12px;
    font-weight: 600;
  }

  .line {
    flex: none;
    min-width: 3ch;
    text-align: right;
  }

  mark {
    background: color-mix(in srgb, var(--warn) 30%, transparent);
    color: inherit;
  }
</style>
