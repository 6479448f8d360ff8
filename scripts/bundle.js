// Node takes longer to load three hundred modules than onedef takes on a small tree. So the package runs from
// dist/bundle, whose entry points share one large chunk, and hence one copy of the API.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { build } from "rolldown";

const require = createRequire(import.meta.url);
const dir = "dist/bundle";

/** Small packages that every run needs. Finding and loading them would take longer than using them. */
const inlined = ["@jridgewell/sourcemap-codec", "diff", "fastest-levenshtein", "magic-string", "picocolors"];
const isInlined = (id) => inlined.some((name) => `${id}/`.startsWith(`${name}/`));

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((one) => one.startsWith("LICENSE"));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, "utf8")}`;
}

/** bin/core.js reads it as plain ASCII, which is several times as fast. */
function escapeUnicode(chunk) {
  chunk.code = chunk.code.replace(/[\x80-\uffff]/g, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

const bundle = (input, output = {}) =>
  build({
    input,
    platform: "node",
    external: (id, importer) => importer !== undefined && /^[@a-z]/.test(id) && id !== "onedef" && !isInlined(id),
    resolve: { alias: { onedef: resolve("src/index.ts") }, extensionAlias: { ".js": [".ts"] } },
    preserveEntrySignatures: "allow-extension",
    checks: { ineffectiveDynamicImport: false },
    plugins: [{ name: "ascii", generateBundle: (_, chunks) => Object.values(chunks).forEach(escapeUnicode) }],
    output: {
      dir,
      format: "cjs",
      strict: true,
      chunkFileNames: "[name].js",
      dynamicImportInCjs: false,
      minifyInternalExports: false,
      comments: false,
      ...output,
    },
  });

/** What nearly every run loads. */
const core =
  /(src[\\/](index|cli[\\/](main|commands[\\/](diff|check))|build[\\/]make[\\/]makefiles)|transforms[\\/].*)\.ts$/;

rmSync(dir, { recursive: true, force: true });
await bundle(
  { index: "src/index.ts", testing: "src/testing.ts", main: "src/cli/main.ts" },
  { codeSplitting: { groups: [{ name: "core", test: core }] } },
);
// A thread needs little of that chunk.
await bundle({ "outline-worker": "src/program/outline-worker.ts" });
writeFileSync(`${dir}/LICENSES.txt`, inlined.map(licenceOf).join("\n\n"));
writeFileSync(`${dir}/package.json`, '{ "type": "commonjs" }\n');

const saveBytecode = require("../bin/core.js").loadCore();
for (const entry of ["index", "testing"]) {
  const names = Object.keys(require(resolve(dir, `${entry}.js`)));
  writeFileSync(
    `${dir}/${entry}.mjs`,
    `import all from "./${entry}.js";\nexport const { ${names.join(", ")} } = all;\n`,
  );
}
// V8 compiles a function at its first call, so a run comes first.
await require(resolve(dir, "index.js")).plan("examples/thermostat");
saveBytecode();
