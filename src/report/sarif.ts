import fs from "node:fs";
import { pathToFileURL } from "node:url";
import type { ByteEdit, Plan, PlannedChange } from "../engine/plan.js";
import { groupBy } from "../program/cache.js";
import { asBuffer } from "../source/encoding.js";
import { pathWithin } from "../source/walk.js";
import { type Entry, findingsOf, isChange, messageOf } from "./findings.js";
import { version } from "./installation.js";
import { jsonText } from "./json.js";

const schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

type Locate = (file: string) => { uri: string; uriBaseId: string };

/** In a SARIF message, `[text](target)` is a link and `{0}` a placeholder. */
const message = (text: string): { text: string } => ({
  text: text.replace(/\[([^[\]]*)\]\(/g, "\\[$1\\](").replace(/\{\d+\}/g, "{$&}"),
});

function replacement(edit: ByteEdit): object {
  return {
    deletedRegion: { byteOffset: edit.start, byteLength: edit.end - edit.start },
    // A range of bytes is replaced by bytes. The text is for viewers.
    insertedContent: { text: edit.text, binary: asBuffer(edit.bytes).toString("base64") },
  };
}

function fix({ symbol, transform, edits }: PlannedChange, locate: Locate): object {
  return {
    description: message(`Apply ${transform} to ${symbol}`),
    artifactChanges: [...groupBy(edits, ({ file }) => file)].map(([file, own]) => ({
      artifactLocation: locate(file),
      replacements: own.map(replacement),
    })),
  };
}

function result(entry: Entry, locate: Locate): object {
  return {
    ruleId: entry.transform,
    level: "warning",
    message: message(messageOf(entry)),
    locations: [
      {
        physicalLocation: {
          artifactLocation: locate(entry.file),
          region: { startLine: entry.line, startColumn: entry.column },
        },
        logicalLocations: [{ fullyQualifiedName: entry.symbol }],
      },
    ],
    partialFingerprints: { "symbol/v1": `${entry.file}:${entry.symbol}` },
    ...(isChange(entry) && { properties: { safety: entry.safety } }),
    ...(isChange(entry) && entry.edits.length > 0 && { fixes: [fix(entry, locate)] }),
  };
}

/** SARIF 2.1.0. Paths are relative to `cwd`, or to the root if that lies outside it, as in a diff. */
export function renderSarif(plan: Plan, cwd: string, summaries: ReadonlyMap<string, string> = new Map()): string {
  const here = fs.realpathSync.native(cwd);
  const folder = pathWithin(here, plan.root);
  const locate: Locate = (file) => ({
    uri: (folder ? `${folder}/${file}` : file).split("/").map(encodeURIComponent).join("/"),
    uriBaseId: "%SRCROOT%",
  });
  const rules = plan.summary.transforms.map(({ name }) => ({
    id: name,
    shortDescription: { text: summaries.get(name) ?? name },
  }));
  const toolExecutionNotifications = plan.summary.unreadable.map(({ file, cause }) => ({
    level: "warning",
    message: message(`${file} cannot be read: ${cause}`),
    locations: [{ physicalLocation: { artifactLocation: locate(file) } }],
  }));
  return jsonText({
    $schema: schema,
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "onedef", semanticVersion: version(), rules } },
        invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
        originalUriBaseIds: { "%SRCROOT%": { uri: pathToFileURL(`${folder === undefined ? plan.root : here}/`).href } },
        results: findingsOf(plan).map((entry) => result(entry, locate)),
      },
    ],
  });
}
