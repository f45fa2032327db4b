<script lang="ts">
  import { Unplug } from '../widgets/icons.ts';
  import { ApiError, call, connection, explain, onEvent } from '../host/api.svelte.ts';
  import StartPage from '../start/StartPage.svelte';
  import { overlays } from '../widgets/overlays.svelte.ts';
  import Overlays from '../widgets/Overlays.svelte';
  import { applyTheme } from '../widgets/theme.svelte.ts';
  import { InputError } from '../widgets/wording.ts';
  import { ACTIONS, handleKey, MENUS } from './actions.ts';
  import { app } from './app.svelte.ts';
  import TopBar from './TopBar.svelte';
  import Workbench from './Workbench.svelte';

  /** The window has outlived what it asked about, or already says so. */
  const QUIET_FAILURES = ['disconnected', 'project-closed', 'unknown-run', 'no-trace'];

  /** Whatever the host refuses, and nobody has dealt with, is shown to the user here. */
  function showFailure(event: PromiseRejectionEvent): void {
    const { reason } = event;
    if (reason instanceof ApiError || reason instanceof InputError) event.preventDefault();
    if (!(reason instanceof ApiError && QUIET_FAILURES.includes(reason.diagnostic.code)))
      overlays.notify(explain(reason), true);
  }

  /** Unsaved text outlives the window as a draft, unless there is no host to keep it. */
  function beforeLeaving(event: BeforeUnloadEvent): void {
    if (connection.lost && app.session?.documents.unsaved.length) event.preventDefault();
    void app.session?.flush();
  }

  void app.start().then(() => {
    const menus = MENUS.map((label) => ({
      label,
      actions: ACTIONS.filter(({ menu }) => menu === label).map(({ label, keys }) => ({ id: label, label, keys })),
    }));
    return call('app.setMenus', { menus });
  });

  $effect(() =>
    onEvent((event) => {
      if (event.type === 'action') void ACTIONS.find(({ label }) => label === event.action)?.prepare()?.();
    }),
  );

  $effect.pre(() => {
    applyTheme();
    document.title = app.session ? `${app.session.info.name} – Verstak` : 'Verstak';
  });
</script>

<svelte:window
  onkeydowncapture={handleKey}
  onunhandledrejection={showFailure}
  onbeforeunload={beforeLeaving}
  onfocus={() => app.session?.refresh()}
/>

{#if connection.lost}
  <div class="banner" role="alert">
    <Unplug class="warn" /> Verstak has stopped, or the connection to it is lost. Start it again and open the address that
    it prints.
  </div>
{/if}
{#if app.state}
  <TopBar />
  {#each app.session ? [app.session] : [] as session (session)}
    <Workbench {session} />
  {:else}
    <StartPage state={app.state} />
  {/each}
{/if}
<Overlays />
