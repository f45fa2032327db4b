<script lang="ts">
  import { untrack } from 'svelte';
  import Dock from '../dock/Dock.svelte';
  import { provideSession, type Session } from '../session/session.svelte.ts';
  import { followVerifications } from '../verify/follow.svelte.ts';
  import StatusBar from './StatusBar.svelte';

  const { session }: { session: Session } = $props();
  followVerifications(provideSession(untrack(() => session)));
</script>

<Dock />
<StatusBar />
