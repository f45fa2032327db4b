<script lang="ts">
  import { Activity, ChevronDown, ChevronRight, File, FileCode, FilePlus, FolderOpen } from '../widgets/icons.ts';
  import { SvelteSet } from 'svelte/reactivity';
  import type { ProjectEntry } from '../../main/api/model.ts';
  import { useSession } from '../session/session.svelte.ts';
  import Empty from '../widgets/Empty.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import { listKeys } from '../widgets/list-keys.ts';
  import { overlays } from '../widgets/overlays.svelte.ts';
  import { baseName, parentPath } from '../widgets/wording.ts';
  import { createFile, deleteEntry, openEntry, renameEntry } from './file-commands.ts';

  /** In a larger project the folders begin closed. */
  const MOST_SHOWN_AT_FIRST = 100;

  const session = useSession();
  const openAtFirst = session.info.entries.length <= MOST_SHOWN_AT_FIRST;
  const toggled = new SvelteSet<string>();
  const isOpen = (path: string): boolean => openAtFirst !== toggled.has(path);

  const byParent = $derived(Map.groupBy(session.info.entries, ({ path }) => parentPath(path)));
  const faulty = $derived(
    session.analysis?.diagnostics
      .filter(({ severity }) => severity === 'error')
      .map(({ location }) => location?.file) ?? [],
  );

  function shownBelow(folder: string): ProjectEntry[] {
    return (byParent.get(folder) ?? [])
      .toSorted((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.path.localeCompare(b.path))
      .flatMap((entry) => (entry.isFolder && isOpen(entry.path) ? [entry, ...shownBelow(entry.path)] : entry));
  }

  function activate(entry: ProjectEntry): void {
    const { path, isFolder } = entry;
    if (!isFolder) void openEntry(session, entry);
    else if (!toggled.delete(path)) toggled.add(path);
  }

  function showMenu(event: Event, { path, isFolder }: ProjectEntry): void {
    overlays.showMenu(event, [
      { label: 'New file…', run: () => createFile(session, isFolder ? path : parentPath(path)) },
      { label: 'Rename…', keys: 'F2', run: () => renameEntry(session, path) },
      { label: 'Delete…', keys: 'Delete', run: () => deleteEntry(session, path) },
    ]);
  }

  function onKey({ key }: KeyboardEvent, entry: ProjectEntry): void {
    if (key === 'F2') renameEntry(session, entry.path);
    if (key === 'Delete') deleteEntry(session, entry.path);
    if (entry.isFolder && key === (isOpen(entry.path) ? 'ArrowLeft' : 'ArrowRight')) activate(entry);
  }
</script>

<div class="panel">
  <div class="toolbar">
    <span class="grow clip muted folder" title={session.info.folder}>{session.info.folder.split(/[\\/]/).at(-1)}</span>
    <IconButton icon={FilePlus} label="New file" keys="Alt+N" onclick={() => createFile(session, '')} />
  </div>
  {#if session.info.entries.length === 0}
    <Empty icon={FolderOpen} text={session.info.problem?.message ?? 'This folder is empty.'} />
  {:else}
    <div class="scroller" role="tree" aria-label="Files" {@attach listKeys}>
      {#each shownBelow('') as entry, index (entry.path)}
        {@const { path, isFolder, language } = entry}
        {@const level = path.split('/').length}
        {@const Icon = isFolder
          ? isOpen(path)
            ? ChevronDown
            : ChevronRight
          : language
            ? FileCode
            : entry.holdsWaves
              ? Activity
              : File}
        <button
          class="row"
          class:selected={path === session.dock.activeFile}
          style:padding-left="{level * 14 - 4}px"
          data-item
          role="treeitem"
          tabindex={index === 0 ? 0 : -1}
          aria-level={level}
          aria-selected={path === session.dock.activeFile}
          aria-expanded={isFolder ? isOpen(path) : undefined}
          onclick={() => activate(entry)}
          oncontextmenu={(event) => showMenu(event, entry)}
          onkeydown={(event) => onKey(event, entry)}
        >
          <Icon color="var({language ? '--accent' : '--muted'})" />
          <span class="clip" class:bad={faulty.includes(path)}>{baseName(path)}</span>
        </button>
      {/each}
    </div>
  {/if}
</div>

<style>
  .folder {
    padding-left: 5px;
    font-size: 12px;
    font-weight: 500;
  }
</style>
