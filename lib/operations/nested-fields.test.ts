import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { z } from "zod";
import { ENGINES } from "../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../test/support/louver.ts";
import { refusalOf } from "../../test/support/staff.ts";
import { hidden, readOnly, writeOnly } from "../views/field-modes.ts";
import { parseJson, stringifyJson } from "../views/json-text.ts";
import { createRecord, describeView, getRecord, queryAudit, queryRecords, updateRecord } from "./index.ts";

const Address = z.object({
  street: z.string(),
  city: z.string().min(2),
  zip: z.string().length(5).optional(),
  door_code: writeOnly(z.string().optional()),
  verified: readOnly(z.boolean().optional()),
  risk: hidden(z.number().optional()),
  contacts: z
    .array(z.object({ name: z.string(), phone: z.string().optional(), note: z.string().optional() }))
    .optional(),
});
const STORED = `{"street": "18 Harbor Road", "city": "Austin", "zip": "bad", "door_code": "4711", "verified": true, "risk": 9007199254740993,
  "contacts": [{"name": "A", "phone": "555-010-1111", "note": "first"}, {"name": "B", "phone": "555-010-2222", "note": "second"}]}`;
const POLICY = `
version: 1
roles:
  admin:
    console: [audit]
    models: { homes: { fields: { "*": allow }, write_policy: { create: allow, update: allow } } }
  support:
    extends: admin
    console: [audit, preview]
    models: { homes: { fields: { address.street: mask, address.contacts.phone: mask, address.contacts.note: deny } } }
  mapper:
    models: { homes: { fields: { id: allow, address.city: allow }, write_policy: { update: allow } } }`;

describe.each(ENGINES)("rules inside a JSON column, on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    const ddl = `create table homes (id ${engine === "postgres" ? "serial" : "integer"} primary key, address json)`;
    louver = await openTestLouver(engine, {
      ddl,
      policy: POLICY,
      models: { homes: { columns: { address: Address } } },
    });
  });
  afterAll(() => louver.close());
  beforeEach(() => louver.database.run(`delete from homes; insert into homes values (1, '${STORED}')`));
  const home = { model: "homes", key: "1" };
  const read = async (context) => (await getRecord(context, home)).values.address;
  const save = (role, address, expected?) =>
    updateRecord(louver.as(role), { ...home, data: { address }, ...(expected && { expected: { address: expected } }) });
  const stored = async () =>
    parseJson((await louver.database.run("select concat(address) as text from homes where id = 1"))[0].text);
  const original = parseJson(STORED);

  it("applies actions and modes to each path, through lists too", async () => {
    const masked = {
      street: "1***",
      city: "Austin",
      zip: "bad",
      verified: true,
      contacts: [
        { name: "A", phone: "***1111" },
        { name: "B", phone: "***2222" },
      ],
    };
    expect(await read(louver.as("support"))).toEqual(masked);
    expect(await read(louver.as("mapper"))).toEqual({ city: "Austin" });
    expect(await read({ ...louver.as("support"), previewing: louver.as("admin") })).toEqual(masked);
  });

  it("shows nothing of text that stands where the object should", async () => {
    await louver.database.run(`update homes set address = '"18 Harbor Road, Austin"'`);
    expect(await read(louver.as("support"))).toBe("[REDACTED]");
    expect(await read(louver.as("mapper"))).toBeNull();
  });

  it("can't be filtered", async () => {
    const filters = [{ field: "address", op: "contains", value: "Harbor" }];
    expect((await refusalOf(queryRecords(louver.as("support"), { model: "homes", filters }))).code).toBe(
      "FIELD_NOT_ALLOWED",
    );
  });

  it("lets two people change different parts, past an old fault in a third, and leaves the rest intact", async () => {
    await save("support", { city: "Dallas" }, { city: "Austin" });
    await save("admin", { street: "2 Mill Lane", door_code: "1234" }, { street: "18 Harbor Road" });
    expect(await stored()).toEqual({ ...original, city: "Dallas", street: "2 Mill Lane", door_code: "1234" });
    const conflict = await refusalOf(save("support", { city: "Waco" }, { city: "Austin" }));
    expect(conflict.details.current.address).toMatchObject({ city: "Dallas", street: "2***" });
  });

  it("keeps what the role can't see when it replaces the object, or moves, edits, adds or removes items", async () => {
    const seen = await read(louver.as("support"));
    const [a, b] = seen.contacts;
    const [storedA, storedB] = original.contacts;
    await save("mapper", { $set: { city: "Waco" } });
    await save("support", { contacts: [b, a, { name: "C" }] });
    await save("support", { contacts: [{ ...b, name: "Bee" }, a, { name: "C" }] });
    expect(await stored()).toEqual({
      ...original,
      city: "Waco",
      contacts: [{ ...storedB, name: "Bee" }, storedA, { name: "C" }],
    });
    await save("support", { contacts: { $remove: [{ ...b, name: "Bee" }] } });
    expect((await stored()).contacts).toEqual([storedA, { name: "C" }]);
  });

  it.each([
    ["support", { street: "1 New Road" }, "FIELD_NOT_ALLOWED"],
    ["support", { street: { $unset: true } }, "FIELD_NOT_ALLOWED"],
    ["support", { $set: { street: "1 New Road", city: "Austin" } }, "FIELD_NOT_ALLOWED"],
    ["support", null, "FIELD_NOT_ALLOWED"],
    ["support", { contacts: { $append: [{ name: "C", note: "mine" }] } }, "FIELD_NOT_ALLOWED"],
    ["support", { contacts: [{ name: "Which one?" }] }, "VALIDATION_ERROR"],
    ["admin", { verified: false }, "FIELD_NOT_ALLOWED"],
    ["admin", { risk: { $increment: 1 } }, "FIELD_NOT_ALLOWED"],
    ["admin", { street: "1***" }, "VALIDATION_ERROR"],
  ])("refuses %s's patch %j", async (role, patch, code) => {
    expect((await refusalOf(save(role, patch))).code).toBe(code);
    expect(await stored()).toEqual(original);
  });

  it("refuses a denied part like one that the model lacks", async () => {
    const refusal = async (key) =>
      JSON.stringify(await refusalOf(save("support", { contacts: { $append: [{ name: "C", [key]: "x" }] } })));
    expect((await refusal("note")).replaceAll("note", "vote")).toBe(await refusal("vote"));
  });

  it("places the model's messages at their paths", async () => {
    expect(Object.keys((await refusalOf(save("support", { city: "X" }))).details.fields)).toEqual(["address.city"]);
    const create = createRecord(louver.as("admin"), { model: "homes", data: { address: { city: "Waco" } } });
    expect(Object.keys((await refusalOf(create)).details.fields)).toEqual(["address.street"]);
  });

  it.each([
    ["admin", "This field is required."],
    ["support", expect.stringContaining("required, but your role can't set it")],
  ])("tells %s whether it can give a required part that is missing", async (role, message) => {
    const create = createRecord(louver.as(role), { model: "homes", data: { address: { city: "Waco" } } });
    expect((await refusalOf(create)).details.fields).toEqual({ "address.street": message });
  });

  it("describes each view's parts, and names none that is denied", async () => {
    const partsOf = async (view) =>
      (await describeView(louver.as("support"), { model: "homes", view })).properties.address;
    expect(Object.keys((await partsOf("load")).properties)).toEqual(["street", "city", "zip", "verified", "contacts"]);
    expect((await partsOf("load")).properties.street.description).toMatch(/Masked/);
    expect(Object.keys((await partsOf("update")).properties)).toEqual(["city", "zip", "door_code", "contacts"]);
    expect(stringifyJson(await describeView(louver.as("support"), { model: "homes", view: "update" }))).not.toMatch(
      /"note"|"risk"/,
    );
  });

  it("logs the value encrypted, without its write-only parts, and reads it back through the reader's rules", async () => {
    await save("admin", { street: "9 Quiet Way", door_code: "8080" });
    const snapshotFor = async (role) =>
      (await queryAudit(louver.as(role), { action: "update", limit: 1 })).rows[0].after_snapshot.address;
    expect((await snapshotFor("admin")).street).toBe("9 Quiet Way");
    expect((await snapshotFor("support")).street).toBe("9***");
    const [entry] = await louver.services.audit.query({ action: "update" }, 1);
    expect(entry.vault.after.address).not.toHaveProperty("door_code");
    const table = louver.services.database.dialect.stateTable("audit");
    expect(stringifyJson(await louver.database.run(`select * from ${table}`))).not.toMatch(/Quiet Way|Harbor/);
  });
});
