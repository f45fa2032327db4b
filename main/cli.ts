/** The entry of the `verstak` command. */
import { EXIT } from './commands/command.ts';
import { runCommandLine } from './commands/run.ts';
import { openWorkspace } from './files/workspace.ts';
import { diagnosticOf } from './refusal.ts';
import { standardStreams } from './standard-streams.ts';

const terminal = standardStreams();

process.on('uncaughtException', (error) => {
  terminal.err(`verstak: ${diagnosticOf(error).message}\n`);
  process.exit(EXIT.bug);
});

void runCommandLine(process.argv.slice(2), { workspace: openWorkspace(process.cwd()), terminal }).then((outcome) => {
  process.exitCode = outcome.status;
});
