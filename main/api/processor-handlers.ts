/** Passes the questions about processors and their generated tests to the threads that answer them. */
import type { Resident, WorkerThread } from '../workers/pool.ts';
import type { Handlers, Request, Result } from './contract.ts';
import type { GeneratedResults } from './generated-api.ts';
import type { InspectedSubject, ProcessorResults } from './processor-api.ts';
import type { Services } from './services.ts';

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
    'processor.choices': on('scanning', 'processor.choices'),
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

export function generatedHandlers({ projects, pool }: Services): Handlers<keyof GeneratedResults> {
  const thread = (): WorkerThread => pool.resident('scanning');
  const located = <Asked extends { project: number }>(request: Asked): Asked & { folder: string } => ({
    ...request,
    folder: projects.workspace(request.project).folder,
  });
  return {
    'generated.summary': (request) => thread().call('generated.summary', located(request)),
    'generated.cases': (request) => thread().call('generated.cases', located(request)),
    'generated.case': (request) => thread().call('generated.case', located(request)),
    'generated.matrix': (request) => thread().call('generated.matrix', located(request)),
    'generated.goals': (request) => thread().call('generated.goals', located(request)),
  };
}
