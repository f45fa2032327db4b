/** What each method of the API does. */
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { complete } from '../commands/completion.ts';
import { isFolder } from '../files/disk.ts';
import { installedVersion } from '../installation.ts';
import { Refusal } from '../refusal.ts';
import { exportProject, importProject } from '../services/archive.ts';
import { copyOfExample, listExamples } from '../services/examples.ts';
import { createFile, deleteFile, readFile, renameFile, saveFile } from '../services/project-files.ts';
import { typedFolder, type Projects } from '../services/projects.ts';
import { Replays } from '../services/replays.ts';
import { storageRefusal } from '../store/database.ts';
import type { Handlers, Method } from './contract.ts';
import type { Theme } from './model.ts';
import { generatedHandlers, processorHandlers } from './processor-handlers.ts';
import type { Services } from './services.ts';
import type { Verification } from './verification.ts';

type Area<Name extends string> = Handlers<Extract<Method, `${Name}.${string}`>>;

const ANALYSIS_SECONDS = 60;

function appHandlers({ projectStore, projects, desktop, notice }: Services): Area<'app'> {
  return {
    'app.state'() {
      const last = projectStore.preference('open-folder');
      return {
        version: installedVersion(),
        theme: (projectStore.preference('theme') ?? 'system') as Theme,
        nativeDialogs: desktop !== undefined,
        homeFolder: homedir(),
        projects: projects.recent(),
        examples: listExamples(),
        startFolder: last && isFolder(last) ? last : undefined,
        notice,
      };
    },
    'app.setTheme': ({ theme }) => projectStore.setPreference('theme', theme),
    'app.chooseFolder': ({ title }) => desktop?.chooseFolder(title) ?? null,
    'app.setMenus': ({ menus }) => desktop?.setMenus(menus),
  };
}

/** The id of a project, provided that it is open. */
function opened(projects: Projects, project: number): number {
  projects.workspace(project);
  return project;
}

/** A request as a worker takes it. */
function inFolder<Input extends { project: number }>(projects: Projects, request: Input): Input & { folder: string } {
  return { ...request, folder: projects.workspace(request.project).folder };
}

function projectHandlers({ home, projectStore, projects, runs, pool }: Services): Area<'project'> {
  return {
    'project.open': ({ folder }) => projects.open(typedFolder(folder)),
    'project.create': ({ folder }) => projects.create(typedFolder(folder)),
    'project.openExample': ({ example }) => projects.open(copyOfExample(example, home)),
    'project.import'({ folder, archive }) {
      const target = resolve(typedFolder(folder));
      const views = importProject(Buffer.from(archive, 'base64'), target);
      const info = projects.open(target);
      projectStore.saveViews(info.id, views);
      return info;
    },
    'project.export': ({ project }) =>
      Buffer.from(exportProject(projects.workspace(project), projectStore.views(project))).toString('base64'),
    'project.close'({ project }) {
      runs.cancel((command) => command.project === project);
      projects.close(project);
      projectStore.leave(project);
      projectStore.setPreference('open-folder', '');
    },
    'project.forget'({ project }) {
      runs.cancel((command) => command.project === project);
      projects.close(project);
      runs.dropTraces(project, 0);
      projectStore.forget(project);
    },
    'project.info': ({ project }) => projects.info(project),
    'project.saveRuns': ({ project, runs }) => projects.saveRuns(project, runs),
    'project.views': ({ project }) => projectStore.views(opened(projects, project)),
    'project.saveView': ({ project, key, value }) =>
      projectStore.saveViews(opened(projects, project), { [key]: value }),
    'project.analyse'({ project, overlays }) {
      const { folder } = projects.workspace(project);
      const thread = pool.resident('analysis');
      const tooLong = new Refusal('analysis-too-long', `the analysis took more than ${ANALYSIS_SECONDS} seconds`);
      const timer = setTimeout(() => void thread.terminate(tooLong), ANALYSIS_SECONDS * 1000);
      return thread.call('analyse', { folder, overlays }).finally(() => clearTimeout(timer));
    },
    'project.search': (request) => pool.resident('scanning').call('search', inFolder(projects, request)),
  };
}

function fileHandlers({ drafts, projects }: Services): Area<'file'> {
  return {
    'file.read': ({ project, path }) => readFile(projects.workspace(project), path),
    'file.save'(request) {
      const result = saveFile(projects.workspace(request.project), request);
      try {
        if (result.saved) drafts.drop(request.project, request.writer ?? '', request.path);
      } catch (error) {
        // The file is saved all the same, and a draft that equals its file does no harm.
        if (!storageRefusal(error)) throw error;
      }
      return result;
    },
    'file.drafts': ({ project, writer = '' }) => drafts.takeOver(opened(projects, project), writer),
    'file.keepDraft': ({ project, writer = '', ...draft }) => drafts.keep(opened(projects, project), writer, draft),
    'file.dropDraft': ({ project, writer = '', path }) => drafts.drop(opened(projects, project), writer, path),
    'file.create': ({ project, path, text }) => createFile(projects.workspace(project), path, text),
    'file.rename': ({ project, path, to }) => renameFile(projects.workspace(project), path, to),
    'file.delete': ({ project, path }) => deleteFile(projects.workspace(project), path),
  };
}

function sourceHandlers({ projects, pool }: Services): Area<'source'> {
  return {
    'source.lookUp': (request) => pool.resident('analysis').call('source.lookUp', inFolder(projects, request)),
    'source.complete': (request) => pool.resident('analysis').call('source.complete', inFolder(projects, request)),
    'source.outline': (request) => pool.resident('analysis').call('source.outline', inFolder(projects, request)),
    'source.bench': (request) => pool.resident('analysis').call('source.bench', inFolder(projects, request)),
  };
}

function runHandlers({ runStore, projects, runs, pool }: Services): Area<'command' | 'run' | 'debug' | 'verify'> {
  const replays = new Replays({ projects, runs, pool });
  return {
    'command.run': ({ project, job, line }) => runs.runLine(project, job, line),
    'command.cancel': ({ job }) => runs.cancel((command) => command.job === job),
    'command.complete'({ project, line }) {
      const { entries, settings } = projects.info(project);
      const top = [...new Set(settings.runs.flatMap((run) => ('top' in run ? run.top : [])))];
      return complete(line, { entries, values: { top, run: settings.runs.map((run) => run.name) } });
    },
    'run.start': ({ project, settings }) => runs.start(project, settings),
    'run.showWaves': ({ project, path }) => runs.showWaves(project, path),
    'run.repeat': ({ project, run }) => runs.repeat(project, run),
    'run.cancel': ({ project, run }) => runs.cancel((command) => command.project === project && command.run === run),
    'run.delete': ({ project, run }) => runs.delete(project, run),
    'run.instant': (request) => replays.instant(request),
    'debug.start': ({ project, settings, breakpoints }) => runs.start(project, settings, breakpoints),
    'debug.command': ({ project, run, command }) => runs.tellDebugger(project, run, command),
    'verify.cores': (request) => pool.resident('analysis').call('verify.cores', inFolder(projects, request)),
    'verify.result': ({ project, run }) => runStore.result(runs.find(project, run).id) as Verification | null,
    'run.list': ({ project }) => runs.list(project),
    'run.log': ({ project, run, start }) => runStore.log(runs.find(project, run).id, start),
  };
}

function traceHandlers({ runs, pool }: Services): Area<'trace'> {
  function located<Input extends { project: number; run: number }>(request: Input): Input & { tracePath: string } {
    return { ...request, tracePath: runs.tracePath(request.project, request.run) };
  }
  return {
    'trace.children': (request) => pool.resident('drawing').call('trace.children', located(request)),
    'trace.search': (request) => pool.resident('drawing').call('trace.search', located(request)),
    'trace.describe': (request) => pool.resident('drawing').call('trace.describe', located(request)),
    'trace.values': (request) => pool.resident('drawing').call('trace.values', located(request)),
    'trace.view': (request) => pool.resident('drawing').call('trace.view', located(request)),
    'trace.find': (request) =>
      pool.resident(request.value ? 'scanning' : 'drawing').call('trace.find', located(request)),
    'trace.compare'(request) {
      const otherPath = runs.tracePath(request.project, request.other);
      return pool.resident('scanning').call('trace.compare', { ...located(request), otherPath });
    },
  };
}

function hardwareHandlers({ projects, runs, pool }: Services): Area<'hardware'> {
  return {
    'hardware.graph': (request) => pool.resident('scanning').call('hardware.graph', inFolder(projects, request)),
    'hardware.pipelines': (request) =>
      pool
        .resident('drawing')
        .call('hardware.pipelines', { ...request, tracePath: runs.tracePath(request.project, request.run) }),
  };
}

function instructionHandlers({ projects, runs, pool }: Services): Area<'instructions'> {
  return {
    'instructions.sets': (request) => pool.resident('scanning').call('instructions.sets', inFolder(projects, request)),
    'instructions.disassemble': (request) =>
      pool.resident('scanning').call('instructions.disassemble', inFolder(projects, request)),
    'instructions.find'(request) {
      const tracePath = runs.tracePath(request.project, request.run);
      return pool.resident('scanning').call('instructions.find', { ...inFolder(projects, request), tracePath });
    },
  };
}

function regressionHandlers({ projects, pool }: Services): Area<'tests'> {
  return {
    'tests.list': (request) => pool.resident('analysis').call('tests.list', inFolder(projects, request)),
    'tests.coverage': (request) => pool.resident('scanning').call('tests.coverage', inFolder(projects, request)),
    'tests.coveredLines': (request) =>
      pool.resident('scanning').call('tests.coveredLines', inFolder(projects, request)),
  };
}

export function createHandlers(services: Services): Handlers {
  return {
    ...appHandlers(services),
    ...projectHandlers(services),
    ...fileHandlers(services),
    ...sourceHandlers(services),
    ...runHandlers(services),
    ...traceHandlers(services),
    ...instructionHandlers(services),
    ...regressionHandlers(services),
    ...hardwareHandlers(services),
    ...processorHandlers(services),
    ...generatedHandlers(services),
  };
}
