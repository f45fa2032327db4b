/** The one bridge between the sandboxed window and the main process. */
import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge } from '../main/api/contract.ts';
import type { ApiEvent } from '../main/api/model.ts';

const bridge: Bridge = {
  call: (method, request) => ipcRenderer.invoke('verstak:call', method, request),
  onEvent(listener) {
    // The listener gets the data alone: Electron's own event would hand the page `ipcRenderer`.
    ipcRenderer.on('verstak:event', (_event, data: ApiEvent) => listener(data));
  },
};

contextBridge.exposeInMainWorld('verstak', bridge);
