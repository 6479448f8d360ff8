// What each thread of threads.ts runs.
import path from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { decode } from "../source/encoding.js";
import { hasGeneratedNotice } from "../source/generated.js";
import { readBriefly } from "../source/read-file.js";
import { newNames } from "../syntax/adopt.js";
import { outline } from "../syntax/outline.js";
import { fingerprintOf } from "./text-store.js";
import type { Assignment, Outlined, Reply } from "./threads.js";

function outlined(file: string): Outlined | undefined {
  try {
    const bytes = readBriefly(file);
    const { text, encoding } = decode(bytes);
    return {
      encoding,
      isGenerated: hasGeneratedNotice(text),
      outline: outline(text, "c"),
      fingerprint: fingerprintOf(bytes),
    };
  } catch {
    // The main thread tries it again, and reports the cause.
    return undefined;
  }
}

const { root, batches } = workerData as Assignment;
for (const batch of batches) {
  const files = batch.map((name) => outlined(path.join(root, name)));
  parentPort!.postMessage({ files, names: newNames() } satisfies Reply);
}
