import autocannon from "autocannon";
import { median } from "../scale/measure.ts";
import type { Call, Target } from "./target.ts";

export interface Load {
  perSecond: number;
  medianMs: number;
  replies: number;
  /** Replies other than 2xx, lost connections and timeouts. */
  errors: number;
}

const turns = new WeakMap<Target, number>();

/** Keeps each connection busy for that long. */
export function applyLoad(
  target: Target,
  callAt: (turn: number) => Call,
  connections: number,
  seconds: number,
): Promise<Load> {
  const headers = { ...target.headers, "Content-Type": "application/json" };
  const setupRequest = (request: autocannon.Request): autocannon.Request => {
    const turn = (turns.get(target) ?? 100) + 1;
    turns.set(target, turn);
    return { ...request, ...callAt(turn) };
  };
  // Its own histogram holds only whole milliseconds.
  const times: number[] = [];
  const started = performance.now();
  return new Promise((resolve, reject) => {
    const options = {
      url: target.server.url,
      headers,
      connections,
      duration: seconds,
      sampleInt: 100,
      timeout: 30,
      requests: [{ setupRequest }],
    };
    autocannon(options, (error, result) => {
      if (error) return reject(error);
      const perSecond = (1000 * times.length) / (performance.now() - started);
      resolve({ perSecond, medianMs: median(times), replies: times.length, errors: result.errors + result.non2xx });
    }).on("response", (_client, _status, _bytes, milliseconds) => times.push(milliseconds));
  });
}
