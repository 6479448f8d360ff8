/**
 * A symbol's name as its source spells it: `ns::table` for `_ZN2nsL5tableE`. It is the same whatever the linkage or
 * the parameters. What has no plain name, such as a vtable, an operator or a template, keeps its mangled one.
 */
export function sourceName(symbol: string): string {
  const [start, nested] = /^_Z(N[KVrRO]*)?(?=L?\d)/.exec(symbol) ?? [];
  if (start === undefined) return symbol;
  const parts: string[] = [];
  let rest = symbol.slice(start.length);
  for (let match; (match = /^([LB]?)(\d+)/.exec(rest));) {
    const [prefix, mark, length] = match;
    const part = rest.slice(prefix.length, prefix.length + Number(length));
    rest = rest.slice(prefix.length + part.length);
    if (mark !== "B" && !part.startsWith("_GLOBAL__N")) parts.push(part);
    if (!nested) break;
  }
  return (nested ? rest.startsWith("E") : !rest.startsWith("I")) ? parts.join("::") : symbol;
}

const lastPart = (name: string): string => name.slice(name.lastIndexOf(":") + 1);

export const identifierOf = (symbol: string): string => lastPart(sourceName(symbol));

/** Whether the compiler made the name up, or numbered it in a way that any edit can shift. */
export const isInvented = (symbol: string): boolean => /[.$]|^__(?:func|FUNCTION|PRETTY_FUNCTION)__|^$/.test(symbol);
