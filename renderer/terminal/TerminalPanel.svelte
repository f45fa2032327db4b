<script lang="ts">
  import '@xterm/xterm/css/xterm.css';
  import { FitAddon } from '@xterm/addon-fit';
  import { Terminal, type ILink, type ITheme } from '@xterm/xterm';
  import { onMount } from 'svelte';
  import { onEvent } from '../host/api.svelte.ts';
  import { useSession } from '../session/session.svelte.ts';
  import { themeValue } from '../widgets/theme.svelte.ts';
  import { Shell } from './shell.ts';

  /** A diagnostic begins with its place, and the name of a file may hold spaces. */
  const PLACE = /^(\s*)([^:]+):(\d+):(\d+)/;

  const session = useSession();
  const terminal = new Terminal({
    fontFamily: themeValue('mono'),
    fontSize: 12.5,
    lineHeight: 1.15,
    convertEol: true,
    scrollback: 10_000,
    cursorStyle: 'bar',
    cursorWidth: 2,
    drawBoldTextInBrightColors: false,
  });
  let element: HTMLElement;

  function currentTheme(): ITheme {
    return {
      background: themeValue('surface'),
      foreground: themeValue('text'),
      cursor: themeValue('accent'),
      selectionBackground: `${themeValue('accent')}44`,
      brightBlack: themeValue('muted'),
      red: themeValue('bad'),
      green: themeValue('good'),
      yellow: themeValue('warn'),
      blue: themeValue('accent'),
      cyan: themeValue('code-type'),
    };
  }

  function linksOn(y: number): ILink[] {
    const match = PLACE.exec(terminal.buffer.active.getLine(y - 1)?.translateToString(true) ?? '');
    if (!match || !session.info.entries.some(({ path }) => path === match[2])) return [];
    const [text, indent, file, line, column] = match;
    const range = { start: { x: indent.length + 1, y }, end: { x: text.length, y } };
    return [{ text, range, activate: () => session.reveal({ file, line: Number(line), column: Number(column) }) }];
  }

  /** Copying a selection and pasting are left to the browser. */
  function isForTerminal({ ctrlKey, code }: KeyboardEvent): boolean {
    return !(ctrlKey && (code === 'KeyV' || (code === 'KeyC' && terminal.hasSelection())));
  }

  onMount(() => {
    const fit = new FitAddon();
    const shell = new Shell(terminal, session);
    const sizes = new ResizeObserver(() => {
      if (element.clientWidth === 0 || element.clientHeight === 0) return;
      if (!terminal.element) terminal.open(element);
      fit.fit();
    });
    terminal.loadAddon(fit);
    terminal.onData((data) => shell.type(data));
    terminal.attachCustomKeyEventHandler(isForTerminal);
    terminal.registerLinkProvider({ provideLinks: (y, answer) => answer(linksOn(y)) });
    sizes.observe(element);
    const stopListening = onEvent((event) => shell.follow(event));
    return () => {
      stopListening();
      sizes.disconnect();
      terminal.dispose();
    };
  });

  $effect(() => {
    terminal.options.theme = currentTheme();
  });
</script>

<div class="panel" role="group" aria-label="Terminal">
  <div bind:this={element} class="screen"></div>
</div>

<style>
  .panel {
    padding: 8px 0 4px 12px;
  }

  .screen {
    flex: 1;
    min-height: 0;
    overflow: hidden;
  }

  .screen :global(.xterm .xterm-viewport) {
    overflow: hidden;
    background: none;
  }
</style>
