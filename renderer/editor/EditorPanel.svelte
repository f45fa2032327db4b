<script lang="ts">
  import { FileX, TriangleAlert } from '../widgets/icons.ts';
  import { untrack } from 'svelte';
  import { explain } from '../host/api.svelte.ts';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';
  import Editor from './Editor.svelte';

  const { path }: { path: string } = $props();
  const session = useSession();
  const opening = untrack(() => session.documents.open(path));

  $effect(() => () => {
    if (!session.dock.openFiles.includes(path)) session.documents.release(path);
  });
</script>

<div class="panel" role="group" aria-label="Editor of {path}">
  {#await opening then document}
    {#if document.conflicted}
      <div class="banner" role="alert">
        <TriangleAlert class="warn" /><span class="grow">
          This file has changed on disk, and you have unsaved text.
        </span>
        <button class="button small" onclick={() => document.revert()}>Load from disk</button>
        <button class="button small" onclick={() => document.save({ overwrite: true })}>Overwrite</button>
      </div>
    {:else if document.deleted}
      <div class="banner" role="alert">
        <TriangleAlert class="warn" /><span class="grow">This file is no longer on disk.</span>
        <button class="button small" onclick={() => document.save()}>Save it again</button>
      </div>
    {:else if document.disk.lossy && document.dirty}
      <div class="banner" role="alert">
        <TriangleAlert class="warn" />This file has mixed line ends, or bytes that are not valid {document.format
          .encoding}. Saving replaces them.
      </div>
    {/if}
    <Editor {document} />
  {:catch error}
    <Empty icon={FileX} text={explain(error)} />
  {/await}
</div>
