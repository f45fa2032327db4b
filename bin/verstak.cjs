#!/usr/bin/env node
// Starts the built command line, under the packaged Node where this one is too old for it.
const { existsSync } = require('node:fs');
const { dirname, join } = require('node:path');

const LEAST_NODE = 24;
const entry = join(__dirname, '..', 'out', 'host', 'cli.cjs');

function refuse(message) {
  process.stderr.write(`verstak: ${message}\n`);
  process.exit(2);
}

function packagedNode() {
  try {
    const manifest = require.resolve('node/package.json');
    const program = join(dirname(manifest), require(manifest).bin.node);
    return existsSync(program) && program !== process.execPath ? program : undefined;
  } catch {
    return undefined;
  }
}

function restartUnder(program) {
  const child = require('node:child_process').spawn(program, process.argv.slice(1), { stdio: 'inherit' });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on('error', (error) => refuse(`cannot start ${program}: ${error.message}`));
  child.on('exit', (status, signal) => {
    for (const each of signals) process.removeAllListeners(each);
    if (signal) process.kill(process.pid, signal);
    else process.exit(status);
  });
}

if (!existsSync(entry)) {
  refuse('not built yet: run "npm run build" first');
} else if (parseInt(process.versions.node) >= LEAST_NODE) {
  require('./cached-modules.cjs').load(entry);
} else {
  const program = packagedNode();
  if (!program) refuse(`needs Node ${LEAST_NODE} or later, and this is Node ${process.versions.node}`);
  restartUnder(program);
}
