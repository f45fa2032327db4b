<script lang="ts">
  import { Bug, ChevronDown, Moon, Play, Search, Settings2, Square, Sun } from '../widgets/icons.ts';
  import type { Session } from '../session/session.svelte.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import { overlays, type MenuEntry } from '../widgets/overlays.svelte.ts';
  import { isDark } from '../widgets/theme.svelte.ts';
  import { editRun, menuEntries, MENUS, showPalette } from './actions.ts';
  import { app } from './app.svelte.ts';
  import logo from './logo.svg';
  import { openRecent } from './project-commands.ts';

  const MOST_RECENT = 12;

  function projectEntries(session: Session): MenuEntry[] {
    const recent = (app.state?.projects ?? []).filter(({ missing }) => !missing).slice(0, MOST_RECENT);
    return [
      ...recent.map((project) => ({
        label: project.name,
        checked: project.id === session.id,
        run: () => openRecent(project),
      })),
      'separator',
      { label: 'All projects and examples', run: () => app.closeProject() },
    ];
  }

  function runEntries(session: Session): MenuEntry[] {
    const choices = session.runChoices.map(({ name }) => ({
      label: name,
      checked: name === session.chosenRun?.name,
      run: () => session.chooseRun(name),
    }));
    const create = { label: 'New run…', run: () => editRun(session, true) };
    return choices.length > 0 ? [...choices, 'separator', create] : [create];
  }
</script>

<header>
  <div class="side">
    <img src={logo} alt="" width="20" height="20" />
    {#if app.session}
      {@const session = app.session}
      <button
        class="flat project"
        aria-haspopup="menu"
        title={session.info.folder}
        onclick={(event) => overlays.showMenu(event, projectEntries(session))}
      >
        <span class="clip">{session.info.name}</span><ChevronDown class="muted" />
      </button>
    {:else}
      <span class="flat project">Verstak</span>
    {/if}
    {#if !app.state?.nativeDialogs}
      <nav aria-label="Menus">
        {#each MENUS as menu (menu)}
          <button class="flat" aria-haspopup="menu" onclick={(event) => overlays.showMenu(event, menuEntries(menu))}>
            {menu}
          </button>
        {/each}
      </nav>
    {/if}
  </div>

  <div class="run" role="group" aria-label="Run controls">
    {#if app.session}
      {@const session = app.session}
      <button
        class="button choice"
        aria-label="Choose a run"
        aria-haspopup="menu"
        onclick={(event) => overlays.showMenu(event, runEntries(session))}
      >
        <span class="grow clip" class:muted={!session.chosenRun}>{session.chosenRun?.name ?? 'Nothing to run'}</span>
        <ChevronDown class="muted" />
      </button>
      <button
        class="button primary"
        title="Save and run (F5)"
        disabled={!session.chosenRun}
        onclick={() => session.run()}
      >
        <Play fill="currentColor" /> Run
      </button>
      <button
        class="button"
        title="Stop (Shift+F5)"
        disabled={session.history.running.length === 0}
        onclick={() => session.history.stop()}
      >
        <Square fill="currentColor" class={session.history.running.length ? 'bad' : ''} /> Stop
      </button>
      <IconButton
        icon={Bug}
        label="Debug"
        keys="F6"
        disabled={!session.canDebug}
        onclick={() => session.startDebugging()}
      />
      <IconButton icon={Settings2} label="Edit run" onclick={() => editRun(session, false)} />
    {/if}
  </div>

  <div class="side end">
    <button class="button finder muted" onclick={() => showPalette('>')}>
      <Search /><span class="grow">Commands</span><kbd>F1</kbd>
    </button>
    <IconButton
      icon={isDark() ? Sun : Moon}
      label={isDark() ? 'Light theme' : 'Dark theme'}
      onclick={() => app.setTheme(isDark() ? 'light' : 'dark')}
    />
  </div>
</header>

<style>
  header {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr) auto minmax(0, 1fr);
    gap: 16px;
    height: 42px;
    padding: 0 10px;
    border-bottom: 1px solid var(--border);
    background: var(--chrome);
  }

  .side,
  .run,
  nav {
    display: flex;
    align-items: center;
    gap: 6px;
  }

  nav {
    gap: 0;
  }

  .end {
    justify-content: end;
  }

  .flat {
    padding: 4px 8px;
    border-radius: var(--radius);
  }

  button.flat:hover {
    background: var(--hover);
  }

  .project {
    min-width: 0;
    max-width: 260px;
    font-weight: 600;
  }

  .choice {
    width: 220px;
    padding-right: 6px;
    font-weight: 400;
  }

  .run .button:not(.choice) :global(svg.lucide) {
    width: 11px;
  }

  .finder {
    flex: 0 1 200px;
    padding: 0 8px;
    font-weight: 400;
  }
</style>
