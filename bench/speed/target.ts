import type { Page } from "@playwright/test";
import type { Server } from "./server.ts";

export const CASES = {
  list: "50 newest orders with the customer's name",
  deep: "The page at depth 50,000",
  record: "One record",
  save: "Change one field, audited",
} as const;
export type CaseName = keyof typeof CASES;

export interface Call {
  method?: "PATCH";
  path: string;
  body?: string;
}

/** What every target's reply must agree on. */
export interface Order {
  id: number;
  status: string;
  total: number;
  note: string | null;
  customer?: string;
}

/** A server under test. */
export interface Target {
  name: string;
  server: Server;
  headers: Record<string, string>;
  /** Each case's request at some turn. `record` and `save` reach another order at each. */
  calls: Record<CaseName, (turn: number) => Call>;
  ordersIn(reply: unknown): Order[];
  /** Unset where there are no pages. */
  console?: { signIn(page: Page): Promise<void>; listPath: string; firstRow: string };
}

export async function send<Reply>(
  base: string,
  headers: Record<string, string>,
  call: Omit<Call, "method"> & { method?: string },
): Promise<Reply> {
  const { path, ...rest } = call;
  const response = await fetch(base + path, { ...rest, headers: { ...headers, "Content-Type": "application/json" } });
  if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
  return (await response.json()) as Reply;
}

export function orderOf(values: Record<string, unknown>, customer: unknown): Order {
  const { id, status, total, note } = values;
  return {
    id: Number(id),
    status: String(status),
    total: Number(total),
    note: typeof note === "string" ? note : null,
    ...(typeof customer === "string" && { customer }),
  };
}
