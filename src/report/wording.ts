/** "1 file", "1,200 files". */
export function count(amount: number, singular: string, plural: string = `${singular}s`): string {
  // Not toLocaleString: loading the locale data takes longer than a small run.
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ",")} ${amount === 1 ? singular : plural}`;
}

/** "a, b or c". */
export function series(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** Rows whose first cells are padded to one width. */
export function columns(rows: readonly (readonly [string, string])[], indent: string = ""): string[] {
  const width = rows.reduce((widest, [first]) => Math.max(widest, first.length), 0);
  return rows.map(([first, second]) => `${indent}${first.padEnd(width)}  ${second}`.trimEnd());
}

/** One argument, as it must be typed into the platform's shell. */
export function shellWord(word: string): string {
  if (process.platform === "win32") return /^[\w@+=:./\\-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`;
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
