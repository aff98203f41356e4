import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { exportRecords } from "../../lib/operations/index.ts";
import { ENGINES } from "../support/databases.ts";
import { bytesOf } from "../support/export-bytes.ts";
import { importText } from "../support/import-text.ts";
import { openTestLouver, type TestLouver } from "../support/louver.ts";
import { everyType } from "./every-type.ts";

const TEXTS = ["=1+1", "'=1+1", "-5", "00501", "", "NULL", " a ", "a\r\nb\rc\n", '"a",b;', "_x000D_\u0001", "😀"];
const CASES = `
  create table cases (id bigint primary key, note text, secret text, amount numeric(20, 3), day date, at timestamp);
  insert into cases values (9007199254740993, null, 'hidden', -5, '1850-01-01', '2024-03-10 02:30:00.123456'),
  ${TEXTS.map((text, at) => `(${at}, '${text.replaceAll("'", "''")}', '=x', 1.25, '2001-07-01', '2024-03-10 02:30:00')`)};`;
const policy = `
version: 1
roles:
  admin:
    models:
      "*": { fields: { "*": allow }, export: true, write_policy: { create: allow, update: allow } }
      cases: { fields: { secret: { action: mask, writable: true } } }
  masked:
    models:
      "*": { fields: { "*": { action: mask, writable: true }, id: allow }, export: true, write_policy: { update: allow } }`;

describe.each(ENGINES)("an export on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: CASES + everyType(engine).ddl, policy });
  });
  afterAll(() => louver.close());

  it.each([
    ["cases", "csv", "admin"],
    ["cases", "xlsx", "admin"],
    ["every_type", "csv", "admin"],
    ["every_type", "xlsx", "admin"],
    ["every_type", "csv", "masked"],
    ["every_type", "xlsx", "masked"],
  ])("of %s as %s by %s changes nothing when it is imported", async (model, format, role) => {
    const file = await exportRecords(louver.as(role), { model, format });
    const { layout, outcome } = await importText(louver.as(role), { model, mode: "dry_run" }, await bytesOf(file));
    expect(layout.questions).toEqual([]);
    expect([outcome.refused, outcome.changed, outcome.created]).toEqual([[], [], []]);
    expect(outcome.counts.unchanged).toBe(file.total);
  });
});
