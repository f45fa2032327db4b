/** A step of the build: analyses the standard VHDL packages once, so that no run has to. */
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { snapshotLibraries } from '../engine/vhdl/index.ts';
import { loadStandardLibraries, SNAPSHOT_FOLDER, snapshotPath } from './standard-libraries.ts';

const editions = (['1993', '2008'] as const).map((edition) => ({
  edition,
  snapshots: snapshotLibraries(loadStandardLibraries(), edition),
}));
mkdirSync(SNAPSHOT_FOLDER, { recursive: true });
for (const { edition, snapshots } of editions) {
  for (const [name, text] of snapshots) {
    // A run that starts during the build must not read half a file.
    const draft = `${snapshotPath(name, edition)}.${process.pid}`;
    writeFileSync(draft, text);
    renameSync(draft, snapshotPath(name, edition));
  }
}
