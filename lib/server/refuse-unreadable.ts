import { STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { errorBody, LouverError } from "../wire/errors.ts";

/** Filters travel in the URL, which counts toward this. */
export const MAX_HEADER_BYTES = 64 * 1024;

const STATUS_OF_FAULT = new Map([
  ["HPE_HEADER_OVERFLOW", 431],
  ["HPE_CHUNK_EXTENSIONS_OVERFLOW", 413],
  ["ERR_HTTP_REQUEST_TIMEOUT", 408],
]);

/** Answers what Node's HTTP parser gave up on, as Node would, but names the limit on headers. */
export function refuseUnreadable({ code = "" }: NodeJS.ErrnoException, socket: Duplex): void {
  const status = STATUS_OF_FAULT.get(code) ?? 400;
  const body = status === 431 ? JSON.stringify({ error: errorBody(headersTooLarge()) }) : "";
  // Bytes written now would land inside a reply that is under way.
  const isReplying = (socket as { _httpMessage?: { headersSent: boolean } })._httpMessage?.headersSent;
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    "Connection: close",
    "Cache-Control: no-store",
    "Content-Type: application/json; charset=utf-8",
    `Content-Length: ${body.length}`,
  ];
  if (socket.writable && !isReplying) socket.write(`${head.join("\r\n")}\r\n\r\n${body}`);
  socket.destroy();
}

function headersTooLarge(): LouverError {
  const message = `The URL and headers are larger than the limit of ${MAX_HEADER_BYTES.toLocaleString("en")} bytes.`;
  return new LouverError("PAYLOAD_TOO_LARGE", message, { limit_bytes: MAX_HEADER_BYTES });
}
