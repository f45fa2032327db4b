<script lang="ts">
  import { FileCode } from '../widgets/icons.ts';
  import { createFile } from '../files/file-commands.ts';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';

  const session = useSession();
</script>

<Empty icon={FileCode} text="Choose a file from the list, find one with Ctrl+P, or make a new one.">
  <button class="button" onclick={() => createFile(session, '')}>New file…</button>
</Empty>
