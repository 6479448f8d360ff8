import { anatomyOf, change, declarationsOf, defineTransform, isExternal, respecify } from "onedef";
import type { Declaration, Program } from "onedef";

const attribute = '__attribute__((visibility("hidden")))';

const isPublic = (program: Program, symbol: Declaration): boolean =>
  symbol.name === "main" || declarationsOf(program, symbol).some(({ file }) => file.path.startsWith("include/"));

function hasVisibility(symbol: Declaration): boolean {
  const { text = "", decorations = [] } = anatomyOf(symbol) ?? {};
  return (
    symbol.traits.has("exported") || decorations.some(({ start, end }) => text.slice(start, end).includes("visibility"))
  );
}

export default defineTransform({
  name: "hidden-visibility",
  summary: "Hide every global that no header in include/ declares.",

  *run({ program }) {
    for (const symbol of program.sources.flatMap((source) => source.declarations)) {
      if (symbol.role === "declaration" || !isExternal(program, symbol)) continue;
      if (isPublic(program, symbol) || hasVisibility(symbol)) continue;
      yield change(symbol, "is visible outside the library", () => respecify(program, symbol, { add: attribute }));
    }
  },
});
