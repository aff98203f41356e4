import type { IncomingMessage } from "node:http";
import { tooLarge } from "../http/read-body.ts";

/** React decodes a million characters of a server action, and Next.js would answer more with a 500. */
export const MAX_ACTION_BODY_BYTES = 1_000_000;

/** Refuses a body past the limit, and leaves any other for Next.js to read. */
export async function limitPageBody(request: IncomingMessage): Promise<void> {
  const { "content-length": declared, "transfer-encoding": encoding } = request.headers;
  const size = encoding === undefined ? Number(declared ?? 0) : await peekSize(request, MAX_ACTION_BODY_BYTES + 1);
  if (size <= MAX_ACTION_BODY_BYTES) return;
  // Closing the socket instead would cost the caller the reply.
  request.resume();
  throw tooLarge(MAX_ACTION_BODY_BYTES);
}

/** Waits for the whole body, or for `most` bytes of it, and puts back what it has read. */
function peekSize(request: IncomingMessage, most: number): Promise<number> {
  return new Promise((resolve) => {
    const finish = (size: number): void => {
      request.off("readable", peek).off("close", onClose);
      resolve(size);
    };
    const onClose = (): void => finish(0);
    const peek = (): void => {
      // Asking for this much also lets the stream buffer it.
      const head: Buffer | null = request.complete ? null : request.read(most);
      if (head) request.unshift(head);
      if (head || request.complete) finish(request.readableLength);
    };
    request.on("readable", peek).once("close", onClose);
  });
}
