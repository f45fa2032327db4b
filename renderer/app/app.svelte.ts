/** The window as a whole: its theme, and which project it shows. */
import { tick } from 'svelte';
import type { AppState, ProjectInfo, Theme } from '../../main/api/model.ts';
import { call } from '../host/api.svelte.ts';
import { Session } from '../session/session.svelte.ts';
import { overlays } from '../widgets/overlays.svelte.ts';
import { theme } from '../widgets/theme.svelte.ts';

class App {
  state = $state.raw<AppState>();
  session = $state.raw<Session>();

  async start(): Promise<void> {
    const state = await call('app.state', {});
    theme.choice = state.theme;
    if (state.notice) overlays.notify(state.notice, true);
    try {
      if (state.startFolder)
        this.session = await Session.open(await call('project.open', { folder: state.startFolder }));
    } finally {
      this.state = state;
    }
  }

  async setTheme(choice: Theme): Promise<void> {
    theme.choice = choice;
    await call('app.setTheme', { theme: choice });
  }

  async refresh(): Promise<void> {
    this.state = await call('app.state', {});
  }

  /** Unsaved text of the project before stays with it, as drafts. */
  async enter(opening: Promise<ProjectInfo>): Promise<Session> {
    const info = await opening;
    if (this.session?.id === info.id) return this.session;
    await this.session?.close();
    this.session = await Session.open(info);
    await Promise.all([tick(), this.refresh()]);
    return this.session;
  }

  async closeProject(): Promise<void> {
    const { session } = this;
    if (!session) return;
    await session.close();
    this.session = undefined;
    await call('project.close', { project: session.id });
    await this.refresh();
  }
}

export const app = new App();
