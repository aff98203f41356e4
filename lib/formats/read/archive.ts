import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { LouverError } from "../../wire/errors.ts";
import { MAX_IMPORT_BYTES } from "../../wire/imports.ts";
import { damagedWorkbook, fileTooLarge, unreadable } from "./faults.ts";

const MAX_ENTRIES = 20_000;

/** A zip file whose unpacked size is within the limit. Names match in any case, as a workbook's parts do. */
export interface Archive {
  has(name: string): boolean;
  read(name: string): AsyncIterable<Buffer>;
  close(): void;
}

export async function openArchive(path: string): Promise<Archive> {
  const zip = await yauzl.openPromise(path, { autoClose: false, validateEntrySizes: false }).catch(refuse);
  try {
    const entries = await listEntries(zip);
    const declared = [...entries.values()].reduce((sum, entry) => sum + entry.uncompressedSize, 0);
    if (declared > MAX_IMPORT_BYTES) throw fileTooLarge("Unpacked, the workbook");
    return {
      has: (name) => entries.has(name.toLowerCase()),
      read: (name) => readEntry(zip, entries.get(name.toLowerCase()), MAX_IMPORT_BYTES - declared),
      close: () => zip.close(),
    };
  } catch (error) {
    zip.close();
    return refuse(error);
  }
}

async function listEntries(zip: ZipFile): Promise<Map<string, Entry>> {
  if (zip.entryCount > MAX_ENTRIES) throw damagedWorkbook();
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) {
    if (entry.isEncrypted()) throw unreadable("The file is encrypted. Save it without a password.");
    entries.set(entry.fileName.toLowerCase(), entry);
  }
  return entries;
}

async function* readEntry(zip: ZipFile, entry: Entry | undefined, spare: number): AsyncGenerator<Buffer> {
  if (!entry) throw damagedWorkbook();
  let size = 0;
  let checksum = 0;
  try {
    for await (const bytes of await zip.openReadStreamPromise(entry)) {
      size += bytes.length;
      if (size > entry.uncompressedSize + spare) throw fileTooLarge("Unpacked, the workbook");
      // What lies past the declared size is only counted, to tell a file that is too large from a damaged one.
      if (size > entry.uncompressedSize) continue;
      checksum = crc32(bytes, checksum);
      yield bytes;
    }
  } catch (error) {
    refuse(error);
  }
  if (size !== entry.uncompressedSize || checksum !== entry.crc32) throw damagedWorkbook();
}

/** A failure of the disk is not the file's fault. */
function refuse(error: unknown): never {
  throw error instanceof LouverError || (error instanceof Error && "syscall" in error) ? error : damagedWorkbook();
}
