import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

// Each folder of src/ imports only from those before it: see docs/architecture.md.
const layers = ["source", "syntax", "build", "program", "edit", "engine", "report", "disk", "verify", "cli"];

const forbid = (files, regex, message) => ({
  files,
  rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
});

const layerRules = layers.map((layer, index) => {
  const later = [...layers.slice(index + 1).map((name) => `${name}/`), "index\\.js", "testing\\.js"];
  return forbid(
    [`src/${layer}/**`],
    `^(\\.\\./)+(${later.join("|")})|^onedef($|/)`,
    `src/${layer}/ may import only from the folders before it: see docs/architecture.md.`,
  );
});

export default defineConfig(
  { ignores: ["dist", "coverage", "__testfixtures__"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts", "transforms/**/*.ts"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["bin/**"],
    languageOptions: { sourceType: "commonjs" },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  layerRules,
  forbid(["transforms/**"], "^(?!onedef$)", "A transform imports only the public API, as a plugin does."),
);
