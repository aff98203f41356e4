import { saveFile } from "@/components/ui/save-file";
import type { FieldType } from "@/lib/views/field";

/** Saves a value to the operator's disk: bytes for a binary one, UTF-8 for any other. */
export function downloadValue(name: string, type: FieldType, text: string): void {
  const extension = { binary: "bin", json: "json", array: "json" }[type.kind as string] ?? "txt";
  saveFile(`${name}.${extension}`, type.kind === "binary" ? bytesOf(text) : text);
}

/** A file as a control's text. Throws if text is wanted and the file is not UTF-8. */
export async function readValue(type: FieldType, file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (type.kind === "binary") return base64Of(bytes);
  // A byte-order mark is part of a text, but JSON allows none.
  return new TextDecoder("utf-8", { fatal: true, ignoreBOM: type.kind === "text" }).decode(bytes);
}

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const characters = atob(base64);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at += 1) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

// A call can take only so many arguments.
const CHUNK = 8192;

function base64Of(bytes: Uint8Array): string {
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK) parts.push(String.fromCharCode(...bytes.subarray(at, at + CHUNK)));
  return btoa(parts.join(""));
}
