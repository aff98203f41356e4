// Next.js answers 500 for any page that throws. One that failed for want of the database is a 503.
import { AsyncLocalStorage } from "node:async_hooks";
import type { ServerResponse } from "node:http";

const pages = new AsyncLocalStorage<{ metOutage: boolean }>();

export function noteOutage(): void {
  const page = pages.getStore();
  if (page) page.metOutage = true;
}

export function withOutageStatus(response: ServerResponse, render: () => Promise<void>): Promise<void> {
  const page = { metOutage: false };
  const writeHead = response.writeHead.bind(response) as (status: number, ...rest: unknown[]) => ServerResponse;
  response.writeHead = (status: number, ...rest: unknown[]): ServerResponse =>
    writeHead(status === 500 && page.metOutage ? 503 : status, ...rest);
  return pages.run(page, render);
}
