import { ApiError, toApiError } from "@/components/api/api-error";
import { errorIn, parseReply, queryString } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import type { ApprovalReply } from "@/lib/wire/approvals";
import type { ErrorBody } from "@/lib/wire/errors";
import type { ImportLine, ImportProgress, ImportQuery, ImportReply } from "@/lib/wire/imports";

const LINES = "application/x-ndjson";

type Answer = ImportReply | ApprovalReply;

export interface Sending {
  signal: AbortSignal;
  onProgress(progress: ImportProgress): void;
}

/** No answer came, so a commit may or may not have been made. */
export class NoAnswer extends Error {}

/** Sends the file for one step. Throws `ApiError` for a refusal, and otherwise `NoAnswer`. */
export async function sendImport(model: string, file: File, query: ImportQuery, sending: Sending): Promise<Answer> {
  await assertUnchanged(file);
  try {
    const address = `${apiPaths.model(model)}/import${queryString({ ...query, file_name: file.name })}`;
    const headers = { Accept: LINES, "Content-Type": "application/octet-stream" };
    const response = await fetch(address, { method: "POST", headers, body: file, signal: sending.signal });
    if (response.body && response.headers.get("Content-Type")?.startsWith(LINES)) {
      return await follow(response.body, sending);
    }
    const reply = parseReply(await response.text());
    if (!response.ok) throw errorIn(reply);
    return reply as unknown as Answer;
  } catch (error) {
    throw error instanceof ApiError ? error : new NoAnswer(toApiError(error).message);
  }
}

async function follow(body: ReadableStream<Uint8Array>, { onProgress }: Sending): Promise<Answer> {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let rest = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const texts = (rest + decoder.decode(piece.value, { stream: true })).split("\n");
    rest = texts.pop() ?? "";
    for (const text of texts.filter(Boolean)) {
      const line = parseReply(text) as unknown as ImportLine<Answer, ErrorBody>;
      if ("reply" in line) return line.reply;
      if ("error" in line) throw new ApiError(line.error);
      onProgress(line.progress);
    }
  }
  throw new Error("The reply was cut short.");
}

/** A browser won't read a file that was saved again after it was chosen, and `fetch` would not say why. */
async function assertUnchanged(file: File): Promise<void> {
  try {
    await file.slice(0, 1).arrayBuffer();
  } catch {
    const message = `${file.name} has been changed or moved since you chose it. Choose it again.`;
    throw new ApiError({ code: "BAD_REQUEST", message, details: {} });
  }
}
