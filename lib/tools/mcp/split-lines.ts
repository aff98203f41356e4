const LINE_FEED = 0x0a;

/** Cuts bytes into lines. Unlike `readline`, it keeps no more of a line than `mostBytes`. */
export class LineSplitter {
  private readonly mostBytes: number;
  private parts: Buffer[] = [];
  private size = 0;

  constructor(mostBytes: number) {
    this.mostBytes = mostBytes;
  }

  /** The lines that this chunk completes. Null stands for one that was too long. */
  *push(chunk: Buffer): Generator<string | null> {
    let start = 0;
    for (let end = chunk.indexOf(LINE_FEED); end >= 0; end = chunk.indexOf(LINE_FEED, start)) {
      this.keep(chunk.subarray(start, end));
      start = end + 1;
      yield this.take();
    }
    this.keep(chunk.subarray(start));
  }

  /** The line in hand, whether or not it has ended. */
  take(): string | null {
    const line = this.size > this.mostBytes ? null : Buffer.concat(this.parts).toString();
    this.parts = [];
    this.size = 0;
    return line;
  }

  private keep(part: Buffer): void {
    this.size += part.length;
    if (this.size > this.mostBytes) this.parts = [];
    else this.parts.push(part);
  }
}
