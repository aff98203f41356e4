import type { StoreCall } from "./audit-store.ts";

/** A store's fault in Louver's own words, which are safe to log. */
export class StoreFault extends Error {
  override name = "StoreFault";
}

export interface CallLimits {
  timeoutMs: number;
  /** Ends the wait early. */
  signal?: AbortSignal;
  reportDamage?(): void;
}

/** Runs a store's code, and stops waiting for it in time whether or not it heeds its signal. */
export async function callStore<Result>(
  { timeoutMs, signal, reportDamage = () => undefined }: CallLimits,
  work: (call: StoreCall) => Promise<Result> | Result,
): Promise<Result> {
  signal?.throwIfAborted();
  const controller = new AbortController();
  const givenUp = new Promise<never>((_, reject) =>
    controller.signal.addEventListener("abort", () => reject(controller.signal.reason)),
  );
  const timer = setTimeout(() => controller.abort(new StoreFault(`It gave no answer in ${timeoutMs} ms.`)), timeoutMs);
  const stop = (): void => controller.abort(signal?.reason);
  signal?.addEventListener("abort", stop);
  try {
    return await Promise.race([givenUp, work({ signal: controller.signal, timeoutMs, reportDamage })]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
  }
}
