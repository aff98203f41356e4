import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { damagedWorkbook, MAX_ROW_SIZE, rowTooLarge } from "./faults.ts";
import { isStringText, unescapeString, walkXml } from "./xml.ts";

const MEMORY_BYTES = 16 * 1024 * 1024;
/** More strings than this can't each hold a character within the limit on a workbook's size. */
const MAX_STRINGS = 2 ** 24;

/** A workbook's table of strings. The first are kept in memory, and the rest in a temporary file. */
export class SharedStrings {
  private readonly memory = Buffer.allocUnsafeSlow(MEMORY_BYTES);
  /** String `n` lies between offsets `n` and `n + 1`. */
  private offsets = new Uint32Array(1024);
  private count = 0;
  private spill: { file: number; from: number } | undefined;
  private unwritten: string[] = [];

  async load(pieces: AsyncIterable<Buffer>): Promise<void> {
    let current = "";
    const walk = walkXml(pieces, {
      open: () => {},
      text: (text, parent, grandparent) => {
        if (isStringText(parent, grandparent)) current += text;
        if (current.length > MAX_ROW_SIZE) throw rowTooLarge();
      },
      close: (name) => {
        if (name !== "si") return;
        this.add(current);
        current = "";
      },
    });
    for await (const _ of walk) {
      if (this.spill) writeFileSync(this.spill.file, this.unwritten.splice(0).join(""));
    }
  }

  get(index: number): string {
    const start = this.offsets[index];
    const end = this.offsets[index + 1];
    if (start === undefined || end === undefined || index >= this.count) throw damagedWorkbook();
    if (!this.spill || start < this.spill.from) return unescapeString(this.memory.toString("utf8", start, end));
    const bytes = Buffer.allocUnsafe(end - start);
    const length = readSync(this.spill.file, bytes, 0, bytes.length, start - this.spill.from);
    return unescapeString(bytes.toString("utf8", 0, length));
  }

  close(): void {
    if (this.spill) closeSync(this.spill.file);
    this.spill = undefined;
  }

  private add(text: string): void {
    const start = this.offsets[this.count] ?? 0;
    const end = start + Buffer.byteLength(text);
    if (end <= MEMORY_BYTES) {
      this.memory.write(text, start);
    } else {
      this.spill ??= { file: openNamelessFile(), from: start };
      this.unwritten.push(text);
    }
    this.count += 1;
    if (this.count >= MAX_STRINGS) throw damagedWorkbook();
    if (this.count === this.offsets.length) {
      const grown = new Uint32Array(this.count * 2);
      grown.set(this.offsets);
      this.offsets = grown;
    }
    this.offsets[this.count] = end;
  }
}

/** With no name, the file can't outlive the process, however that ends. */
function openNamelessFile(): number {
  const path = join(tmpdir(), `louver-strings-${randomUUID()}`);
  const file = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return file;
}
