// Compiling onedef takes longer than running it on a small tree, so the build leaves V8's bytecode beside the bundle.
// Another version of Node refuses that bytecode, and compiles as usual.
const fs = require("node:fs");
const Module = require("node:module");
const path = require("node:path");
const { Script } = require("node:vm");

const filename = path.join(__dirname, "..", "dist", "bundle", "core.js");
const bytecodeFile = `${filename}.bytecode`;

/** Loads the bundle's main chunk, where the other chunks will find it. Returns a function that saves its bytecode. */
exports.loadCore = () => {
  const cachedData = fs.existsSync(bytecodeFile) ? fs.readFileSync(bytecodeFile) : undefined;
  const script = new Script(Module.wrap(fs.readFileSync(filename, "latin1")), { filename, cachedData });
  const core = (require.cache[filename] = Object.assign(new Module(filename), { filename, loaded: true }));
  script.runInThisContext()(core.exports, Module.createRequire(filename), core, filename, path.dirname(filename));
  return () => fs.writeFileSync(bytecodeFile, script.createCachedData());
};
