/** The window's only way to its host. */
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { Bridge, Method, Request, Result } from '../../main/api/contract.ts';
import type { ApiEvent } from '../../main/api/model.ts';
import { socketBridge } from './socket-bridge.ts';

export class ApiError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

export const connection = $state({ lost: false });

const bridge = (window as { verstak?: Bridge }).verstak ?? socketBridge(() => (connection.lost = true));
let listeners: readonly ((event: ApiEvent) => void)[] = [];
bridge.onEvent((event) => listeners.forEach((listener) => listener(event)));

export async function call<M extends Method>(method: M, request: Request<M>): Promise<Result<M>> {
  // Reactive state is made of proxies, which Electron cannot send.
  const reply = await bridge.call(method, $state.snapshot(request as unknown));
  if (!reply.ok) throw new ApiError(reply.error);
  return reply.value as Result<M>;
}

/** Returns the function that stops listening. */
export function onEvent(listener: (event: ApiEvent) => void): () => void {
  listeners = [...listeners, listener];
  return () => (listeners = listeners.filter((each) => each !== listener));
}

/** An error as a sentence for the user. */
export function explain(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const hint = error instanceof ApiError ? error.diagnostic.hint : undefined;
  const sentence = message.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase()).replace(/\.?$/, '.');
  return hint ? `${sentence} ${hint}` : sentence;
}
