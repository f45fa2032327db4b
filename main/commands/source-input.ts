/** From the paths and options of a command to decoded sources. */
import { ENCODINGS, parseEncoding, type Encoding } from '../../engine/core/decode.ts';
import type { Diagnostic } from '../../engine/core/diagnostic.ts';
import type { SourceInput } from '../project/input.ts';
import { LIBRARY_NAME, SOURCE_ENDINGS } from '../project/languages.ts';
import type { ProjectSettings } from '../project/settings.ts';
import { findSources, loadSource } from '../project/sources.ts';
import { Refusal } from '../refusal.ts';
import { namedValues } from './arguments.ts';
import type { CommandContext, Invocation } from './command.ts';
import type { SOURCE_OPTIONS } from './source-options.ts';

function libraryName(name: string): string {
  if (!LIBRARY_NAME.test(name)) throw new Refusal('usage', `"${name}" is not a valid library name`);
  return name;
}

export function encodingOption(name: string | undefined): Encoding | undefined {
  const encoding = parseEncoding(name ?? '');
  if (name && !encoding) throw new Refusal('usage', `--encoding must be one of ${ENCODINGS.join(', ')}, not "${name}"`);
  return encoding;
}

export async function readSources(
  { operands, options }: Invocation<typeof SOURCE_OPTIONS>,
  { workspace, observer }: CommandContext,
): Promise<{ input: SourceInput; settings?: ProjectSettings; doubts: Diagnostic[] }> {
  const encoding = encodingOption(options.encoding);
  const { files, settings } = await findSources(workspace, {
    paths: operands,
    work: options.work && libraryName(options.work),
    libraries: namedValues('--lib', options.lib).map(([name, path]) => [libraryName(name), path]),
  });
  if (files.length === 0) {
    const hint = `Sources end in ${SOURCE_ENDINGS.join(', ')}.`;
    throw new Refusal('no-sources', `there are no sources in ${operands.join(', ')}`, hint);
  }
  const sources = files.map((file) => loadSource(workspace, file, encoding));
  observer?.sources(sources);
  const standard = options.std ?? settings?.standard;
  const doubts = sources.flatMap(({ doubt }) => doubt ?? []);
  return { input: { sources, standard, workspace }, settings, doubts };
}
