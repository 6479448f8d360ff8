import path from "node:path";
import type { Finding, Plan } from "../engine/plan.js";
import { crypto } from "../source/late.js";
import { changeViewer } from "./change-hunks.js";
import type { GlobalState } from "./global-state.js";
import { shippedFile } from "./installation.js";
import { printable } from "./printable.js";
import { extent, newSourceLines, readingLines } from "./summary.js";
import { shellWord } from "./wording.js";

export interface PageOptions {
  /** The command that applies the whole plan. */
  readonly command?: string;
  readonly state?: GlobalState;
  /** What each transform does, by its name. */
  readonly summaries?: ReadonlyMap<string, string>;
}

const signs = { context: " ", removed: "-", added: "+" } as const;

/** The page shows the symbol apart, just before the rest of the sentence. */
const predicateOf = ({ symbol, reason }: Pick<Finding, "symbol" | "reason">): string =>
  reason.startsWith(`${symbol} `) ? reason.slice(symbol.length + 1) : reason;

function pageData(plan: Plan, { command, state, summaries }: PageOptions): object {
  const view = changeViewer(plan);
  return {
    title: path.basename(plan.root),
    headline: plan.changes.length > 0 ? extent(plan.summary) : "Nothing to change",
    notes: [...readingLines(plan.summary), ...newSourceLines(plan.summary)],
    command: command ?? `onedef apply ${shellWord(plan.root)}`,
    transforms: plan.summary.transforms.map(({ name }) => ({ name, summary: summaries?.get(name) ?? "" })),
    changes: plan.changes.map((change) => ({
      transform: change.transform,
      symbol: change.symbol,
      word: shellWord(change.symbol),
      place: `${change.file}:${change.line}`,
      reason: predicateOf(change),
      isUnsafe: change.safety === "unsafe",
      files: view(change).map(({ file, isNew, hunks }) => ({
        file,
        isNew,
        hunks: hunks.map((hunk) => ({ ...hunk, lines: hunk.lines.map(({ kind, text }) => signs[kind] + text) })),
      })),
    })),
    skipped: plan.skipped.map(({ transform, symbol, file, line, reason, remedy }) => ({
      transform,
      symbol,
      place: `${file}:${line}`,
      reason: predicateOf({ symbol, reason }),
      remedy,
    })),
    state,
  };
}

/** A browser hashes inline text after it has turned CR LF into LF. */
const asset = (name: string): string => shippedFile(`src/report/page/${name}`).replaceAll("\r\n", "\n");

const hashOf = (text: string): string => `'sha256-${crypto().createHash("sha256").update(text).digest("base64")}'`;

/** One page that needs no network. Text from the tree enters it only as JSON, which its script shows as text. */
export function renderHtml(plan: Plan, options: PageOptions = {}): string {
  const style = asset("page.css");
  const script = ["elements.js", "changes.js", "state.js", "page.js"].map(asset).join("\n");
  const data = JSON.stringify(pageData(plan, options), (_, value) =>
    typeof value === "string" ? printable(value) : value,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hashOf(style)}; script-src ${hashOf(script)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>onedef</title>
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
<script type="application/json" id="data">${data.replaceAll("<", "\\u003c")}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}
