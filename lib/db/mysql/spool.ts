import { createCipheriv, createDecipheriv, randomBytes, randomUUID } from "node:crypto";
import { type FileHandle, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";

const CIPHER = "aes-256-ctr";

/**
 * A queue of batches on disk. They hold values before any masking, so the file has no name, and its key is only in memory.
 */
export class Spool<Batch> {
  private readonly file: FileHandle;
  private readonly key = randomBytes(32);
  private readonly waiting: { position: number; length: number; nonce: Buffer }[] = [];
  private size = 0;

  private constructor(file: FileHandle) {
    this.file = file;
  }

  static async create<Batch>(): Promise<Spool<Batch>> {
    const path = join(tmpdir(), `louver-${randomUUID()}`);
    const file = await open(path, "ax+", 0o600);
    await rm(path);
    return new Spool(file);
  }

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  /** One at a time. */
  async add(batch: Batch): Promise<void> {
    const nonce = randomBytes(16);
    const bytes = createCipheriv(CIPHER, this.key, nonce).update(serialize(batch));
    await this.file.appendFile(bytes);
    this.waiting.push({ position: this.size, length: bytes.length, nonce });
    this.size += bytes.length;
  }

  async next(): Promise<Batch | undefined> {
    const place = this.waiting.shift();
    if (!place) return undefined;
    const { buffer } = await this.file.read(Buffer.alloc(place.length), 0, place.length, place.position);
    return deserialize(createDecipheriv(CIPHER, this.key, place.nonce).update(buffer));
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
