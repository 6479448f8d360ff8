// Outlines the files of a large tree on several threads. They are taken in by turns, so the result is the same.
import { on } from "node:events";
import os from "node:os";
import type { Worker } from "node:worker_threads";
import type { Encoding } from "../source/encoding.js";
import { late } from "../source/late.js";
import type { Tree, TreeFile } from "../source/tree.js";
import { Adopter } from "../syntax/adopt.js";
import type { NameList } from "../syntax/names.js";
import type { Outline } from "../syntax/outline.js";
import type { Fingerprint } from "./text-store.js";

export interface Assignment {
  readonly root: string;
  readonly batches: readonly (readonly string[])[];
}

export interface Outlined {
  readonly encoding: Encoding;
  readonly isGenerated: boolean;
  readonly outline: Outline;
  readonly fingerprint: Fingerprint;
}

/** The answer for one batch. */
export interface Reply {
  readonly files: readonly (Outlined | undefined)[];
  readonly names: NameList;
}

/** Each thread has to warm up by itself, which fewer files than this do not repay. */
const filesPerThread = 1_000;
/** The main thread can take in no more than so many send. */
const mostThreads = 5;
const batchSize = 32;

export const jobsFor = ({ files }: Tree): number =>
  Math.min(os.availableParallelism(), mostThreads, Math.ceil(files.length / filesPerThread));

const isPlainCode = ({ role }: TreeFile): boolean => role === "source" || role === "header";

/** Threads that outline most of some files, from the moment that they are made. */
export class Outliners {
  readonly #batches: readonly (readonly TreeFile[])[];
  readonly #threads: readonly Thread[];

  constructor(root: string, files: readonly TreeFile[], jobs: number) {
    const batchCount = Math.ceil(files.length / batchSize);
    this.#batches = Array.from({ length: batchCount }, (_, i) => files.slice(i * batchSize, (i + 1) * batchSize));
    const count = Math.min(jobs, mostThreads, batchCount + 1) - 1;
    const shares = Array.from({ length: count }, (): string[][] => []);
    this.#batches.forEach((batch, i) =>
      shares[threadOf(i, count)]?.push(batch.filter(isPlainCode).map(({ path }) => path)),
    );
    this.#threads = shares.map((batches) => new Thread({ root, batches }));
  }

  /** The files in order, a few at a time, each with its outline if another thread has made that. */
  async *batches(): AsyncIterable<[TreeFile, Outlined | undefined][]> {
    for (const [index, batch] of this.#batches.entries()) {
      const outlines = (await this.#threads[threadOf(index, this.#threads.length)]?.next()) ?? [];
      yield batch.map((file) => [file, isPlainCode(file) ? outlines.shift() : undefined]);
    }
  }

  stop(): void {
    for (const thread of this.#threads) thread.stop();
  }
}

/** Taking outlines in is work too, so the main thread makes only one batch for each two of another. */
const threadOf = (batch: number, count: number): number => (batch % (2 * count + 1)) >> 1;

const workerThreads = late<typeof import("node:worker_threads")>("node:worker_threads");

class Thread {
  readonly #worker: Worker;
  readonly #messages: AsyncIterator<unknown[]>;
  readonly #adopter = new Adopter();

  constructor(workerData: Assignment) {
    // It lies beside us in the bundle too. The flags of the program that calls us may not suit a worker.
    const file = new URL("outline-worker.js", import.meta.url);
    this.#worker = new (workerThreads().Worker)(file, { workerData, execArgv: [] });
    this.#messages = on(this.#worker, "message");
  }

  async next(): Promise<(Outlined | undefined)[]> {
    const [{ files, names }] = (await this.#messages.next()).value as [Reply];
    this.#adopter.learn(names);
    return files.map((file) => file && { ...file, outline: this.#adopter.adopt(file.outline) });
  }

  stop(): void {
    void this.#worker.terminate();
  }
}
