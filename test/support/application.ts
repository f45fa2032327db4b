import { onTestFinished } from 'vitest';
import type { Method, Request, Result } from '../../main/api/contract.ts';
import type { ApiEvent } from '../../main/api/model.ts';
import { createApplication, type ApplicationOptions } from '../../main/application.ts';
import { scratchFolder } from './scratch.ts';

/** The real application, with a home of its own. A refusal is thrown as `code: message`. */
export function startApplication({ home = scratchFolder(), ...options }: ApplicationOptions = {}) {
  const application = createApplication({ home, ...options });
  const events: ApiEvent[] = [];
  application.onEvent((event) => events.push(event));
  let closing: Promise<void> | undefined;
  const close = () => (closing ??= application.close());
  onTestFinished(close);

  async function call<M extends Method>(method: M, request: Request<M>): Promise<Result<M>> {
    const reply = await application.call(method, request);
    if (!reply.ok) throw new Error(`${reply.error.code}: ${reply.error.message}`);
    return reply.value as Result<M>;
  }
  return { application, home, events, call, close };
}

export async function startProject(files: Record<string, string | Uint8Array>, options?: ApplicationOptions) {
  const folder = scratchFolder(files);
  const started = startApplication(options);
  const { id: project } = await started.call('project.open', { folder });
  return { ...started, folder, project };
}
