/** Passes the questions about processors to the threads that answer them. */
import type { Resident } from '../workers/pool.ts';
import type { Handlers, Request, Result } from './contract.ts';
import type { Services } from './handlers.ts';
import type { InspectedSubject, ProcessorResults } from './processor-api.ts';

type Method = keyof ProcessorResults;

export function processorHandlers({ projects, runs, pool }: Services): Handlers<Method> {
  function on<M extends Method>(thread: Resident, method: M): (request: Request<M>) => Promise<Result<M>> {
    return (request) => {
      const { project, subject } = request as { project?: number; subject?: InspectedSubject };
      const folder = project && projects.workspace(project).folder;
      const tracePath = project && subject && 'run' in subject ? runs.tracePath(project, subject.run) : undefined;
      const located = { ...(request as object), folder, tracePath };
      return pool.resident(thread).call('processor', { method, request: located }) as Promise<Result<M>>;
    };
  }
  return {
    'processor.outline': on('solving', 'processor.outline'),
    'processor.instruction': on('solving', 'processor.instruction'),
    'processor.mmu': on('solving', 'processor.mmu'),
    'processor.bundledFiles': on('solving', 'processor.bundledFiles'),
    'processor.inspect': on('inspecting', 'processor.inspect'),
    'processor.accesses': on('inspecting', 'processor.accesses'),
    'processor.access': on('inspecting', 'processor.access'),
    'processor.nextAccess': on('inspecting', 'processor.nextAccess'),
  };
}
