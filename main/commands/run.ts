/** Runs one command line and prints its outcome. It never throws. */
import { formatDiagnostic, plainLine } from '../../engine/core/format.ts';
import { isFolder } from '../files/disk.ts';
import { installedVersion } from '../installation.ts';
import { diagnosticOf, Refusal } from '../refusal.ts';
import { parseArguments } from './arguments.ts';
import { EXIT, type CommandContext, type Outcome, type Terminal } from './command.ts';
import { commandHelp, overview } from './help.ts';
import { COMMANDS } from './table.ts';
import { paint } from './wording.ts';

async function dispatch(words: readonly string[], context: CommandContext): Promise<Outcome> {
  const offered = COMMANDS.filter(({ role }) => role !== 'host' || !context.observer);
  const [name, ...args] = words;

  function answer(field: string, text: string): Outcome {
    if (!words.includes('--json')) context.terminal.out(text);
    return { status: EXIT.success, diagnostics: [], details: { [field]: text.trimEnd() } };
  }

  if (name === '--version') return answer('version', `${installedVersion()}\n`);
  if (name === 'help' && args[0] && !args[0].startsWith('-')) return dispatch([...args, '--help'], context);
  if (['help', '--help', '-h'].includes(name)) return answer('help', overview(offered));

  const command = offered.find((each) => each.name === name);
  if (!command && !context.observer && (name === undefined || isFolder(context.workspace.resolve(name)))) {
    return dispatch(['open', ...words], context);
  }
  if (!command) {
    const hint = `The commands are ${offered.map((each) => each.name).join(', ')} and help.`;
    throw new Refusal('usage', `there is no command "${name}"`, hint);
  }
  const invocation = parseArguments(command, args);
  if (invocation.options.help) return answer('help', commandHelp(command));
  return (await command.load())(invocation, context);
}

function print({ status, summary, diagnostics }: Outcome, terminal: Terminal): void {
  for (const diagnostic of diagnostics) terminal.err(`${formatDiagnostic(diagnostic, terminal)}\n`);
  if (summary) terminal.err(`${paint(terminal, status === EXIT.success ? 'green' : 'red', plainLine(summary))}\n`);
}

export async function runCommandLine(words: readonly string[], context: CommandContext): Promise<Outcome> {
  const outcome = await dispatch(words, context).catch((error: unknown): Outcome => ({
    status: error instanceof Refusal ? EXIT.badInput : EXIT.bug,
    diagnostics: [diagnosticOf(error)],
  }));
  const { details, ...common } = outcome;
  if (words.includes('--json')) context.terminal.out(`${JSON.stringify({ ...common, ...details })}\n`);
  else print(outcome, context.terminal);
  context.terminal.flush();
  return outcome;
}
