import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type Page } from "@playwright/test";
import { expectAccessible, type RunningLouver, startLouver } from "../support/index.ts";
import { test } from "../support/test.ts";
import { EDITOR, FormPage } from "./form-page.ts";

const SUPPORT = "support@example.com";

const ADDRESS = `{"street":"1 Mill Lane","city":"York","floor":1.10,"legacy":9007199254740993,
  "drop_off":{"kind":"door"},"phones":[{"label":"home","number":"020 7946 0001"},{"label":"work","number":"020 7946 0002"}]}`;

const DDL = `create table people (id integer primary key, name text, address json);
  insert into people values ${[1, 2, 3].map((id) => `(${id}, 'Person ${id}', '${ADDRESS}')`).join(", ")};`;

const CONFIG = `
import { z } from "zod";
const address = z.object({
  street: z.string().min(1),
  city: z.string().min(1).refine((city) => city !== "Atlantis", "We don't deliver there."),
  floor: z.number().optional(),
  drop_off: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("door") }),
    z.object({ kind: z.literal("locker"), locker: z.int().min(1, "Lockers start at 1.") }),
  ]),
  phones: z.array(z.object({ label: z.string(), number: z.string().regex(/^[0-9 ]+$/) })),
});
const town = { reads: ["address"], schema: z.string(), compute: (row) => row.address.city.toUpperCase() };
export default { models: { people: { columns: { address }, computed: { town } } } };`;

const POLICY = `
version: 1
roles:
  editor:
    models:
      people:
        fields: { "*": allow }
        write_policy: { create: allow, update: allow }
  support:
    models:
      people:
        fields: { "*": allow, address.street: mask, address.phones.number: mask }
        write_policy: { update: allow }
`;

let louver: RunningLouver;

test.beforeAll(async () => {
  const users = [
    { email: EDITOR, roles: ["editor"] },
    { email: SUPPORT, roles: ["support"] },
  ];
  louver = await startLouver({ ddl: DDL, policy: POLICY, users });
  writeFileSync(join(louver.directory, "louver.config.ts"), CONFIG);
  await louver.restart();
});
test.afterAll(() => louver?.stop());

async function open(page: Page, email: string, id: number) {
  await louver.signIn(page, email);
  const form = new FormPage(page, louver);
  await form.open(`/models/people/${id}`);
  return form;
}

const stored = async (form: FormPage, id: number) => String(await form.cell("people", "address", `id = ${id}`));
const alertAt = (page: Page, path: string) => page.locator(`[data-part="${path}"]`).getByRole("alert");

test("a nested edit sends its path alone, and each message lands beside its part", async ({ page }) => {
  const form = await open(page, EDITOR, 1);
  await form.control("Kind of Address, Drop off").selectOption("Locker");
  await form.button("Save").click();
  await expect(alertAt(page, "drop_off.locker")).toContainText("Give a whole number");
  await expect(form.control("Address, Drop off, Locker")).toBeFocused();
  await form.control("Address, Drop off, Locker").fill("0");
  await form.button("Save").click();
  await expect(alertAt(page, "drop_off.locker")).toHaveText("Lockers start at 1.");
  expect(form.writes).toEqual([]);
  await expectAccessible(page);
  await form.button("Reset Address, Drop off").click();

  await form.control("Address, City").fill("Atlantis");
  await form.button("Save").click();
  await expect(alertAt(page, "city")).toHaveText("We don't deliver there.");

  await form.control("Address, City").fill("Leeds");
  expect(await form.save()).toEqual({ data: { address: { city: "Leeds" } }, expected: { address: { city: "York" } } });
  expect(await stored(form, 1)).toContain('"floor":1.10,"legacy":9007199254740993');
  await expect(form.row("town")).toContainText(/Computed.*LEEDS/);
});

test("two people who edit different parts both win, and a clash names its path", async ({ page, context }) => {
  const first = await open(page, EDITOR, 2);
  const second = await open(await context.newPage(), EDITOR, 2);
  await first.control("Address, City").fill("Leeds");
  await second.control("Address, Street").fill("2 Mill Lane");
  await first.save();
  await second.save();
  expect(JSON.parse(await stored(first, 2))).toMatchObject({ street: "2 Mill Lane", city: "Leeds" });

  await first.control("Address, Street").fill("3 Mill Lane");
  await first.control("Address, Floor").fill("4");
  await first.button("Save").click();
  await expect(first.dialog().locator("[data-side=theirs]")).toHaveText('Theirsstreet: "2 Mill Lane"');
  await first.dialog().getByRole("radio", { name: "Theirs" }).check();
  await first.button("Save with these choices").click();
  await first.saved();
  expect(JSON.parse(await stored(first, 2))).toMatchObject({ street: "2 Mill Lane", floor: 4 });
});

test("a save by a role with masked parts leaves them intact, through a reordered list too", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  const form = await open(page, SUPPORT, 3);
  await expect(page.locator("[data-part=street]").getByRole("button", { name: /^Masked/ })).toBeVisible();
  expect(await page.content()).not.toMatch(/Mill Lane|020 7946/);

  await form.control("Address, City").fill("Leeds");
  await form.button("Move Address, Phones, item 1 down").press("Enter");
  await expect(form.button("Move Address, Phones, item 2 down")).toBeFocused();
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await form.save();
  const { phones, ...rest } = JSON.parse(ADDRESS);
  expect(JSON.parse(await stored(form, 3))).toEqual({ ...rest, city: "Leeds", phones: phones.toReversed() });
});
