import { SetupError } from "../wire/errors.ts";

/** A settings file's text. An unmarked code page is refused: a guess could change a name or a scope's value. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const mark = Buffer.from(bytes.subarray(0, 2)).toString("hex");
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r(?!\n)/g, "\n");
  const fault = text.search(/[\uFFFD\0]/);
  if (fault < 0) return text;
  const line = text.slice(0, fault).split("\n").length;
  throw new SetupError(`${file}:${line}: This line is not UTF-8 text. Save the file as UTF-8.`);
}
