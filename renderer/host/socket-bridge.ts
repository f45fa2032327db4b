/** The API over a WebSocket, for a window that `verstak serve` shows in a browser. */
import type { Bridge, Reply } from '../../main/api/contract.ts';
import type { ApiEvent } from '../../main/api/model.ts';

type Incoming = { readonly event: ApiEvent } | { readonly id: number; readonly reply: Reply };

const DISCONNECTED: Reply = {
  ok: false,
  error: { severity: 'error', code: 'disconnected', message: 'the connection to Verstak is lost' },
};

export function socketBridge(onLost: () => void): Bridge {
  const socket = new WebSocket(new URL('api', location.href).href.replace(/^http/, 'ws'));
  const waiting = new Map<number, (reply: Reply) => void>();
  const listeners: ((event: ApiEvent) => void)[] = [];
  const settled = new Promise((resolve) => ['open', 'close'].forEach((name) => socket.addEventListener(name, resolve)));
  let lastId = 0;

  socket.addEventListener('message', ({ data }) => {
    const message = JSON.parse(data) as Incoming;
    if ('event' in message) return listeners.forEach((listener) => listener(message.event));
    waiting.get(message.id)?.(message.reply);
    waiting.delete(message.id);
  });
  socket.addEventListener('close', () => {
    for (const answer of waiting.values()) answer(DISCONNECTED);
    waiting.clear();
    onLost();
  });

  return {
    async call(method, request) {
      if (socket.readyState === WebSocket.CONNECTING) await settled;
      if (socket.readyState !== WebSocket.OPEN) return DISCONNECTED;
      const id = ++lastId;
      socket.send(JSON.stringify({ id, method, request }));
      return new Promise((resolve) => waiting.set(id, resolve));
    },
    onEvent: (listener) => void listeners.push(listener),
  };
}
