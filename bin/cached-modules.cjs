// Loads the built command line with the bytecode that the build kept from a warm-up run. Node's own compile cache
// holds only top-level code, and compiling the functions is a third of a short simulation.
const { readFileSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

const modules = new Map();

function keptBytecode(file) {
  try {
    return readFileSync(`${file}.bytecode`);
  } catch {
    return undefined;
  }
}

/** Bytecode from another version of V8 is refused by it, and the text is compiled as usual. */
function load(file) {
  if (!modules.has(file)) {
    const text = `(function (exports, require, module, __filename, __dirname) {${readFileSync(file, 'utf8')}\n})`;
    const script = new Script(text, { filename: file, cachedData: keptBytecode(file) });
    const loaded = { exports: {}, script };
    const folder = dirname(file);
    const requireFromHere = (name) => (name.startsWith('./') ? load(join(folder, name)) : require(name));
    modules.set(file, loaded);
    script.runInThisContext()(loaded.exports, Object.assign(requireFromHere, require), loaded, file, folder);
  }
  return modules.get(file).exports;
}

function keepBytecode() {
  for (const [file, { script }] of modules) writeFileSync(`${file}.bytecode`, script.createCachedData());
}

module.exports = { load, keepBytecode };
