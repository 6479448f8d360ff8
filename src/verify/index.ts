export { applyWithCommand } from "./by-command.js";
export { verifyByCompiler } from "./by-compiler.js";
