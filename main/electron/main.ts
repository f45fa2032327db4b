/** The Electron entry: one sandboxed window, and the API over IPC. */
import {
  app,
  BrowserWindow,
  dialog,
  ipcMain,
  Menu,
  protocol,
  session,
  type MenuItemConstructorOptions,
} from 'electron';
import type { ApiEvent } from '../api/model.ts';
import type { Desktop } from '../api/services.ts';
import { createApplication } from '../application.ts';
import { installedPath } from '../installation.ts';
import { diagnosticOf } from '../refusal.ts';
import { pageResponse, textResponse } from '../serve/page.ts';
import { isOwnPage, PAGE_ADDRESS, PAGE_SCHEME } from './page-address.ts';

const FOLDER_OPTION = '--folder=';

async function offerReload(window: BrowserWindow, reason: string): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: `The window has failed (${reason}).`,
    detail: 'Unsaved text comes back when it is loaded again.',
    buttons: ['Load again', 'Quit'],
  });
  if (response === 0) window.reload();
  else app.quit();
}

function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1366,
    height: 800,
    minWidth: 900,
    minHeight: 560,
    show: false,
    webPreferences: {
      preload: installedPath('out', 'preload', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.on('will-frame-navigate', (event) => event.preventDefault());
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit') void offerReload(window, reason);
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.once('ready-to-show', () => window.show());
  return window;
}

function createDesktop(window: BrowserWindow, send: (event: ApiEvent) => void): Desktop {
  return {
    async chooseFolder(title) {
      const choice = await dialog.showOpenDialog(window, { title, properties: ['openDirectory', 'createDirectory'] });
      return choice.filePaths[0] ?? null;
    },
    setMenus(menus) {
      const own = menus.map(({ label, actions }): MenuItemConstructorOptions => {
        const submenu = actions.map(({ id, label, keys }) => ({
          label,
          accelerator: keys?.replace('Ctrl', 'CommandOrControl'),
          // The page handles the keys itself; the menu only shows them.
          registerAccelerator: false,
          click: () => send({ type: 'action', action: id }),
        }));
        return { label, submenu };
      });
      const first: MenuItemConstructorOptions[] = process.platform === 'darwin' ? [{ role: 'appMenu' }] : [];
      const template = [...first, ...own.slice(0, 1), { role: 'editMenu' } as const, ...own.slice(1)];
      Menu.setApplicationMenu(Menu.buildFromTemplate([...template, { role: 'windowMenu' }]));
    },
  };
}

async function start(): Promise<void> {
  await app.whenReady();
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, allow) => allow(false));
  session.defaultSession.setPermissionCheckHandler(() => false);
  protocol.handle(PAGE_SCHEME, async ({ url }) => {
    const page = isOwnPage(url) ? await pageResponse(new URL(url).pathname.slice(1)) : textResponse(404, 'Not found.');
    return new Response(Buffer.from(page.body), page);
  });

  const window = createWindow();
  const send = (event: ApiEvent): void => {
    if (!window.isDestroyed()) window.webContents.send('verstak:event', event);
  };
  const folder = process.argv.find((word) => word.startsWith(FOLDER_OPTION))?.slice(FOLDER_OPTION.length);
  const application = createApplication({ folder, desktop: createDesktop(window, send) });
  application.onEvent(send);
  ipcMain.handle('verstak:call', ({ senderFrame }, method: unknown, request: unknown) => {
    const trusted = !window.isDestroyed() && senderFrame === window.webContents.mainFrame && isOwnPage(senderFrame.url);
    if (!trusted) throw new Error('only the workbench may call its API');
    return application.call(method, request);
  });
  // Closing the last window quits, and so does the menu, which never sends `window-all-closed`.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void application.close().finally(() => app.exit());
  });
  await window.loadURL(PAGE_ADDRESS);
}

protocol.registerSchemesAsPrivileged([{ scheme: PAGE_SCHEME, privileges: { standard: true, secure: true } }]);
app.enableSandbox();
Menu.setApplicationMenu(null);
start().catch((error: unknown) => {
  const { message, hint = '' } = diagnosticOf(error);
  dialog.showErrorBox('Verstak cannot start', `${message}\n${hint}`);
  app.exit(2);
});
