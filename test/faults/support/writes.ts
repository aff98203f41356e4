// One write of each kind. Each has rows of its own, so that the tables alone show whether it committed.
import { expect } from "vitest";
import { ITEMS, type Site, traced } from "./site.ts";

export const KINDS = ["update", "approval", "create", "delete", "bulk", "import"] as const;
export type Kind = (typeof KINDS)[number];

export interface Answer {
  status: number;
  code?: string;
  message?: string;
}

export interface Write {
  kind: Kind;
  trace: string;
  ids: number[];
  /** The audit action of each row that it changes. */
  changes: string[];
  /** Rejects if no answer comes. Sent again, it has the same idempotency key. */
  send(url: string): Promise<Answer>;
  /** How many times it took effect. Fails if only a part of it did. */
  timesApplied(): Promise<number>;
}

export const INCREMENT = { data: { n: { $increment: 1 } } };

export async function prepareWrite(site: Site, kind: Kind): Promise<Write> {
  const { trace, headers } = traced(site.admin);
  const isNew = kind === "create" || kind === "import";
  const size = kind === "bulk" || kind === "import" ? 3 : 1;
  const ids = isNew ? site.newIds(size) : await site.addItems(size);
  const [id] = ids;
  const record = `${ITEMS}/records/${id}`;
  if (kind === "delete") await site.data.run(`insert into parts values (${id}, ${id})`);
  const asked = kind === "approval" ? await site.send(`PATCH ${record}`, site.clerk, INCREMENT) : undefined;

  const [method, path, body] = {
    create: ["POST", `${ITEMS}/records`, { data: { id, n: 1 } }],
    update: ["PATCH", record, INCREMENT],
    delete: ["DELETE", record, {}],
    bulk: ["POST", `${ITEMS}/bulk-update`, { ids, ...INCREMENT }],
    import: ["POST", `${ITEMS}/import?mode=commit`, `id,n\n${ids.map((each) => `${each},1\n`).join("")}`],
    approval: ["POST", `/api/v1/approvals/${asked?.body.approval.id}/approve`, {}],
  }[kind] as [string, string, object | string];

  return {
    kind,
    trace,
    ids,
    changes: kind === "delete" ? ["delete", "delete"] : ids.map(() => (isNew ? "create" : "update")),
    async send(url) {
      const keyed = takesKey(kind) ? { "Idempotency-Key": trace } : undefined;
      const reply = await fetch(url + path, {
        method,
        headers: { ...headers, ...keyed, "Content-Type": kind === "import" ? "text/csv" : "application/json" },
        body: typeof body === "string" ? body : JSON.stringify(body),
      });
      const text = await reply.text();
      return { status: reply.status, ...(!reply.ok && JSON.parse(text).error) };
    },
    async timesApplied() {
      const counts = await site.counts(ids);
      if (kind === "delete") return 1 - counts.length;
      const times = new Set(ids.map((_, at) => Number(counts[at] ?? 0)));
      if (times.size > 1) throw new Error(`Only a part of a write of the kind ${kind} was stored: ${counts}.`);
      return Number([...times][0]);
    },
  };
}

export async function prepareEachKind(site: Site): Promise<Write[]> {
  const writes: Write[] = [];
  for (const kind of KINDS) writes.push(await prepareWrite(site, kind));
  return writes;
}

/** It is answered with a success, has taken effect once, and has one record for each row. */
export async function expectToSucceed(site: Site, write: Write): Promise<void> {
  expect((await write.send(site.url)).message, write.kind).toBeUndefined();
  expect([await write.timesApplied(), await changesRecorded(site, write)], write.kind).toEqual([1, write.changes]);
}

export async function expectNoTrace(site: Site, write: Write): Promise<void> {
  expect([await write.timesApplied(), await changesRecorded(site, write)], write.kind).toEqual([0, []]);
}

export function takesKey(kind: Kind): boolean {
  return kind !== "import" && kind !== "approval";
}

/** The write's records of changed rows that ended in this way, by their actions. */
export async function changesRecorded(site: Site, write: Write, outcome = "ok"): Promise<string[]> {
  const records = (await site.recordsOf(write.trace)).map((record) => record.split(" "));
  return records.flatMap(([action = "", ended]) => (ended === outcome && write.changes.includes(action) ? action : []));
}
