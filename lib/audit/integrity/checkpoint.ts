import { z } from "zod";
import { LouverError } from "../../wire/errors.ts";
import type { SealMark } from "./seal.ts";

const checkpoint = z.object({ louver_checkpoint: z.literal(1), seal: z.int().min(0), signature: z.string().max(100) });

/** One line that pins the chain as far as a seal. It holds nothing secret. */
export function checkpointText({ number, signature }: SealMark): string {
  return JSON.stringify({ louver_checkpoint: 1, seal: number, signature, taken_at: new Date().toISOString() });
}

/** A line each. All are checked, since a later one may have been taken of a log that was already cut. */
export function parseCheckpoints(text: string): SealMark[] {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  return (lines.length > 0 ? lines : [""]).map((line, at) => {
    const parsed = checkpoint.safeParse(jsonIn(line.trim()));
    if (parsed.success) return { number: parsed.data.seal, signature: parsed.data.signature };
    throw new LouverError(
      "BAD_REQUEST",
      `Line ${at + 1} of the checkpoint is not one that "louver audit checkpoint" printed.`,
    );
  });
}

function jsonIn(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
