// Outlines the files of a large tree on several threads. They are taken in by turns, so the result is the same.
import { on } from "node:events";
import os from "node:os";
import type { Encoding } from "../source/encoding.js";
import type { Tree, TreeFile } from "../source/tree.js";
import { Adopter, type NameList } from "../syntax/adopt.js";
import type { Outline } from "../syntax/outline.js";

export interface Assignment {
  readonly root: string;
  readonly batches: readonly (readonly string[])[];
}

export interface Outlined {
  readonly encoding: Encoding;
  readonly isGenerated: boolean;
  readonly outline: Outline;
  readonly digest: number;
}

export interface Reply {
  readonly file: Outlined | undefined;
  readonly names: NameList;
}

/** Each thread has to warm up by itself, which fewer files than this do not repay. */
const filesPerThread = 4_000;
/** The main thread can take in no more than so many send. */
const mostThreads = 5;
const batchSize = 32;

export const jobsFor = ({ files }: Tree): number =>
  Math.min(os.availableParallelism(), mostThreads, Math.ceil(files.length / filesPerThread));

const isPlainCode = ({ role }: TreeFile): boolean => role === "source" || role === "header";

/** Each of some files in turn, with its outline if another thread has made that. The list may grow meanwhile. */
export async function* withOutlines(
  root: string,
  files: readonly TreeFile[],
  jobs: number,
): AsyncIterable<[TreeFile, Outlined | undefined]> {
  const batchCount = jobs > 1 ? Math.ceil(files.length / batchSize) : 0;
  const workerCount = Math.min(jobs, mostThreads, batchCount + 1) - 1;
  // Taking outlines in is work too, so the main thread makes only one batch for each two of a worker.
  const workerOf = (batch: number): number => (batch % (2 * workerCount + 1)) >> 1;
  const shares = Array.from({ length: workerCount }, (): string[][] => []);
  const batches = Array.from({ length: batchCount }, (_, i) => files.slice(i * batchSize, (i + 1) * batchSize));
  batches.forEach((batch, i) => shares[workerOf(i)]?.push(batch.filter(isPlainCode).map(({ path }) => path)));
  const readers = await Promise.all(shares.map((share) => startWorker({ root, batches: share })));

  try {
    for (const [index, batch] of batches.entries()) {
      const reader = readers[workerOf(index)];
      const replies = await reader?.nextBatch();
      for (const file of batch) yield [file, reader && isPlainCode(file) ? reader.open(replies!.shift()!) : undefined];
    }
  } finally {
    for (const reader of readers) reader.stop();
  }
  for (let i = batches.flat().length; i < files.length; i++) yield [files[i]!, undefined];
}

async function startWorker(workerData: Assignment) {
  const { Worker } = await import("node:worker_threads");
  // It lies beside us in the bundle too. The flags of the program that calls us may not suit a worker.
  const worker = new Worker(new URL("outline-worker.js", import.meta.url), { workerData, execArgv: [] });
  const messages = on(worker, "message");
  const adopter = new Adopter();
  return {
    nextBatch: async (): Promise<Reply[]> => ((await messages.next()).value as [Reply[]])[0],
    open({ file, names }: Reply): Outlined | undefined {
      adopter.learn(names);
      return file && { ...file, outline: adopter.adopt(file.outline) };
    },
    stop: (): void => void worker.terminate(),
  };
}
