<script lang="ts">
  import { FolderInput, FolderOpen, FolderPlus, Play, X } from '../widgets/icons.ts';
  import type { AppState } from '../../main/api/model.ts';
  import logo from '../app/logo.svg';
  import {
    createProject,
    forgetProject,
    importProject,
    openExample,
    openFolder,
    openRecent,
  } from '../app/project-commands.ts';
  import IconButton from '../widgets/IconButton.svelte';

  const TOPICS = ['VHDL', 'HaSCoL', 'Processors'] as const;

  const { state }: { state: AppState } = $props();
</script>

<main class="scroller">
  <div class="page">
    <header>
      <img src={logo} alt="" width="52" height="52" />
      <div>
        <h1>Verstak <small class="muted">{state.version}</small></h1>
        <p class="muted">Simulate VHDL, compile HaSCoL and generate processor tests, all on this machine.</p>
      </div>
    </header>

    <section aria-label="Projects">
      <h2>Your projects</h2>
      <div class="starts">
        <button class="row" onclick={openFolder}>
          <FolderOpen /><span class="grow">Open folder…</span><kbd>Ctrl+O</kbd>
        </button>
        <button class="row" onclick={createProject}><FolderPlus />New project…</button>
        <button class="row" onclick={importProject}><FolderInput />Import project…</button>
      </div>
      {#each state.projects as project (project.id)}
        <div class="row recent">
          <button class="grow" disabled={project.missing} title={project.folder} onclick={() => openRecent(project)}>
            <strong class="clip">{project.name}</strong>
            <span class="clip muted">{project.missing ? 'Not found: ' : ''}{project.folder}</span>
          </button>
          <IconButton icon={X} label="Forget {project.name}" onclick={() => forgetProject(project)} />
        </div>
      {:else}
        <p class="muted none">The projects that you open will be listed here.</p>
      {/each}
    </section>

    <section aria-label="Examples">
      <h2>Run an example</h2>
      {#each TOPICS as topic (topic)}
        {@const examples = state.examples.filter((example) => example.topic === topic)}
        {#if examples.length > 0}
          <h3 class="muted">{topic}</h3>
          <div class="examples">
            {#each examples as { id, name, description } (id)}
              <button class="example" title={description} onclick={() => openExample(id)}>
                <strong><span class="clip">{name}</span><Play /></strong>
                <span class="muted description">{description}</span>
              </button>
            {/each}
          </div>
        {/if}
      {/each}
    </section>
  </div>
</main>

<style>
  .page {
    display: grid;
    grid-template-columns: 250px minmax(0, 1fr);
    gap: max(20px, 3vh) 40px;
    max-width: 1260px;
    margin: 0 auto;
    padding: max(24px, 20vh - 130px) 32px 32px;
  }

  header {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    gap: 18px;
  }

  h1 {
    margin: 0;
    font-size: 26px;
    font-weight: 650;
    letter-spacing: -0.02em;
  }

  small {
    font-size: 13px;
    font-weight: 400;
    letter-spacing: 0;
  }

  header p {
    margin: 0;
    font-size: 14px;
  }

  h2 {
    margin: 0 0 12px;
    font-size: 14px;
    font-weight: 600;
  }

  h3 {
    margin: 12px 0 6px;
    font-size: 12px;
    font-weight: 600;
  }

  h2 + h3 {
    margin-top: -4px;
  }

  strong {
    font-weight: 600;
  }

  .description {
    display: -webkit-box;
    overflow: hidden;
    font-size: 12px;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }

  .row {
    gap: 10px;
    min-height: 32px;
    margin-left: -8px;
    border-radius: var(--radius);
  }

  .starts {
    margin-bottom: 12px;
    color: var(--accent);
    font-weight: 500;
  }

  .recent > button {
    display: grid;
    gap: 0;
    padding: 6px 0;
  }

  .recent span,
  .none {
    font-size: 12px;
  }

  .examples {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
    gap: 8px;
  }

  .example {
    flex-direction: column;
    align-items: stretch;
    gap: 1px;
    padding: 8px 12px;
    border: 1px solid var(--border);
    border-radius: 8px;
  }

  .example:hover {
    border-color: var(--accent);
    background: var(--selected);
  }

  .example strong {
    display: flex;
    align-items: center;
    justify-content: space-between;
  }

  .example :global(svg.lucide) {
    width: 13px;
    color: var(--accent);
  }
</style>
