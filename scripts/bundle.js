// Node takes longer to load two hundred modules than onedef takes on a small tree. So after `tsc`, this replaces
// the package's entry points with ones that share a few large chunks, and hence one copy of the API.
import { readdirSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "rolldown";

const transforms = readdirSync("transforms").map((name) => `transforms/${name.replace(/\.ts$/, "")}`);
const entries = ["src/index", "src/testing", "src/cli/main", "src/program/outline-worker", ...transforms];

rmSync("dist/src/chunks", { recursive: true, force: true });
// A later bare `tsc` must write every file again, or it would leave these entry points out of date.
rmSync("dist/.tsbuildinfo", { force: true });

await build({
  input: Object.fromEntries(entries.map((name) => [name, `${name}.ts`])),
  platform: "node",
  external: (id, importer) => importer !== undefined && /^[@a-z]/.test(id) && id !== "onedef",
  resolve: { alias: { onedef: resolve("src/index.ts") }, extensionAlias: { ".js": [".ts"] } },
  preserveEntrySignatures: "allow-extension",
  checks: { ineffectiveDynamicImport: false },
  output: {
    dir: "dist",
    // As deep as any other module, so that paths from `import.meta.url` hold.
    chunkFileNames: "src/chunks/[name].js",
    minifyInternalExports: false,
    comments: false,
    // What every run loads.
    codeSplitting: { groups: [{ name: "core", test: /(src[\\/](index|cli[\\/](main|commands[\\/]diff)|build[\\/]make[\\/]makefiles)|transforms[\\/].*)\.ts$/ }] },
  },
});
