<script lang="ts">
  import type { Place } from '../../main/api/model.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { baseName } from './wording.ts';

  const { place }: { place: Place } = $props();
  const session = useSession();
</script>

<button class="muted" title="{place.file}:{place.line}" onclick={() => session.reveal(place)}>
  <span class="clip">{baseName(place.file)}</span>:{place.line}
</button>

<style>
  button {
    flex: none;
    gap: 0;
    max-width: 36%;
    font-size: 11px;
  }

  button:hover {
    color: var(--accent);
    text-decoration: underline;
  }
</style>
