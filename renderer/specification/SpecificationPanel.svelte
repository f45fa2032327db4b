<!-- The instructions and the MMU of a processor specification, with their situations. -->
<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import { untrack } from 'svelte';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';
  import { LoaderCircle } from '../widgets/icons.ts';
  import { counted } from '../widgets/wording.ts';
  import { SpecificationBrowser } from './browser.svelte.ts';
  import InstructionView from './InstructionView.svelte';
  import MmuPaths from './MmuPaths.svelte';
  import Topics from './Topics.svelte';

  const session = useSession();
  const browser = new SpecificationBrowser(session);
  const isInFront = $derived(session.dock.inFront.includes('specification'));
  let filter = $state('');

  $effect(() => {
    if (isInFront && session.analysis) untrack(browser.load);
  });
</script>

<div class="panel" role="group" aria-label="Specification" aria-busy={!browser.answer || browser.busy}>
  {#if browser.answer}
    {@const { choices, isa, isBundled, outline, error } = browser.answer}
    <div class="toolbar">
      <select
        aria-label="Processor"
        value={isa}
        onchange={(event) => browser.chooseSpecification(event.currentTarget.value)}
      >
        {#each choices as choice (choice)}<option>{choice}</option>{/each}
      </select>
      <input
        aria-label="Find an instruction or a group"
        placeholder="Find an instruction or a group"
        bind:value={filter}
      />
      {#if browser.busy}<LoaderCircle class="spin" /><span class="muted note">Finding the paths…</span>{/if}
      <span class="grow clip muted note counts" role="status">
        {#if outline}
          {counted(outline.instructions.filter(({ pseudo }) => !pseudo).length, 'instruction')} ·
          {counted(outline.segments.length, 'segment')} · {counted(outline.buffers.length, 'buffer')}
        {/if}
      </span>
      {#if isBundled}<button class="button small" onclick={() => browser.copyIntoProject()}>
          Copy into the project
        </button>{/if}
    </div>
    {#if error}
      <div class="banner" role="alert">
        <span class="grow clip">
          {outline ? 'This view is out of date' : 'The specification has errors'}: {error.message}.
        </span>
        {#if error.location}
          {@const { location } = error}
          <button class="link" onclick={() => session.reveal(location)}>{location.file}:{location.line}</button>
        {/if}
      </div>
    {/if}
    {#if outline}
      <div class="columns">
        <Topics {outline} {filter} topic={browser.topic} onchoose={(topic) => browser.choose(topic)} />
        {#if browser.detail && 'syntax' in browser.detail}
          <InstructionView instruction={browser.detail} />
        {:else if browser.detail}
          <MmuPaths mmu={browser.detail} {outline} />
        {:else if !browser.busy}
          <Empty icon={Cpu} text={browser.error ?? 'This specification has no instruction and no mmu block.'} />
        {/if}
      </div>
    {/if}
  {:else}
    <Empty icon={Cpu} text="Reading the specification…" />
  {/if}
</div>

<style>
  .toolbar {
    gap: 6px;
  }

  input {
    width: 200px;
  }

  .note {
    font-size: 12px;
  }

  .counts {
    text-align: right;
  }

  .columns {
    display: flex;
    flex: 1;
    min-height: 0;
  }
</style>
