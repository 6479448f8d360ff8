// Each of these throws an Error whose message is the cause.
import fs from "node:fs";
import path from "node:path";
import { checkSize } from "./encoding.js";
import { roleOf } from "./roles.js";
import { causeOf } from "./system-error.js";

function withFile(file: string, read: (descriptor: number) => Uint8Array): Uint8Array {
  let descriptor: number | undefined;
  try {
    return read((descriptor = fs.openSync(file, "r")));
  } catch (error) {
    throw new Error(causeOf(error), { cause: error });
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

export function readFile(file: string): Uint8Array {
  return withFile(file, (descriptor) => {
    // Build files have no limit: a compilation database can be far larger than any source.
    if (roleOf(file.replaceAll(path.sep, "/")) !== "other") checkSize(fs.fstatSync(descriptor).size);
    return fs.readFileSync(descriptor);
  });
}

let scratch = Buffer.allocUnsafeSlow(1 << 16);

/** The bytes last only until the next call, which spares making memory for each file. */
export function readBriefly(file: string): Uint8Array {
  return withFile(file, (descriptor) => {
    let length = 0;
    for (let more; (more = fs.readSync(descriptor, scratch, length, scratch.length - length, null)) > 0;) {
      length += more;
      checkSize(length);
      if (length === scratch.length) scratch = Buffer.concat([scratch], length * 2);
    }
    return scratch.subarray(0, length);
  });
}

export function readPart(file: string, start: number, length: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(length);
  return withFile(file, (descriptor) => bytes.subarray(0, fs.readSync(descriptor, bytes, 0, length, start)));
}
