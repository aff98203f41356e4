import assert from "node:assert/strict";
import type { RecordPage, RecordRow } from "../../lib/wire/records.ts";
import type { OrdersProject } from "./orders-project.ts";

/** Each one checks its reply, so that a quick refusal can't pass for a quick answer. */
export type Requests = Record<"first page" | "last page" | "save", () => Promise<void>>;

const PAGE_SIZE = 50;
const LONGEST_STEP = 1000;
/** A prime, so that successive saves land on different rows all over the table. */
const SAVE_STRIDE = 104_729;

export async function prepareRequests(project: OrdersProject): Promise<Requests> {
  const lastCursor = await cursorOfLastPage(project);
  const readPage = async (query: Record<string, string>, lastId: number): Promise<void> => {
    const { rows } = await list(project, { ...query, limit: String(PAGE_SIZE), labels: "true" });
    assert.equal(rows.length, PAGE_SIZE);
    assert.equal(rows.at(-1)?.values.id, lastId);
    assert.match(rows[0]?.references?.customer?.label ?? "", /^Customer /);
  };
  let saves = 0;
  return {
    "first page": () => readPage({}, 2 * PAGE_SIZE),
    "last page": () => readPage({ cursor: lastCursor }, project.orders),
    async save() {
      saves += 1;
      const id = 2 * (1 + ((saves * SAVE_STRIDE) % (project.orders / 2)));
      const body = JSON.stringify({ data: { note: `Save ${saves}` }, expected: { note: null } });
      const { values } = await send<RecordRow>(project, `/${id}`, { method: "PATCH", body });
      assert.equal(values.note, `Save ${saves}`);
    },
  };
}

/** Cursors are opaque, so the only way to the last page is through all the others. */
async function cursorOfLastPage(project: OrdersProject): Promise<string> {
  let cursor = "";
  for (let left = project.orders / 2 - PAGE_SIZE; left > 0; left -= LONGEST_STEP) {
    const page = await list(project, { limit: String(Math.min(left, LONGEST_STEP)), ...(cursor && { cursor }) });
    assert.ok(page.next_cursor);
    cursor = page.next_cursor;
  }
  return cursor;
}

function list(project: OrdersProject, query: Record<string, string>): Promise<RecordPage> {
  return send<RecordPage>(project, `?${new URLSearchParams(query)}`);
}

async function send<Reply>({ recordsUrl, token }: OrdersProject, rest: string, init?: RequestInit): Promise<Reply> {
  const headers = { Authorization: `Bearer ${token}`, "Content-Type": "application/json" };
  const response = await fetch(recordsUrl + rest, { ...init, headers });
  if (!response.ok) throw new Error(`The server answered ${response.status}: ${await response.text()}`);
  return (await response.json()) as Reply;
}
