import { afterAll, beforeAll, expect, it } from "vitest";
import { tempFolder } from "../../test/support/project-folder.ts";
import { createContext } from "../operations/context.ts";
import { getRecord, updateRecord } from "../operations/index.ts";
import { openProject, type Project } from "../project/open-project.ts";
import { DEMO_PEOPLE } from "./demo-people.ts";
import { prepareDemo } from "./prepare-demo.ts";

const folder = tempFolder();
let project: Project;

const as = (role) => createContext(project.services, DEMO_PEOPLE[role]);
const read = async (role, model) => (await getRecord(as(role), { model, key: "1" })).values;

beforeAll(async () => {
  await prepareDemo(folder.path);
  project = await openProject(folder.path, {});
});
afterAll(async () => {
  await project.close();
  folder.remove();
});

it("masks the street for support, who can edit the rest of the address", async () => {
  const { address } = await read("admin", "customers");
  await updateRecord(as("support"), { model: "customers", key: "1", data: { address: { city: "Salem" } } });
  expect((await read("support", "customers")).address.street).toMatch(/^.\*\*\*$/);
  expect((await read("admin", "customers")).address).toEqual({ ...address, city: "Salem" });
});

it("gives a computed field to roles that read its inputs, or are granted it by name", async () => {
  expect(await read("finance", "products")).toHaveProperty("margin_percent", expect.any(Number));
  expect(await read("support", "products")).not.toHaveProperty("margin_percent");
  await updateRecord(as("admin"), { model: "customers", key: "1", data: { date_of_birth: "1987-05-02" } });
  expect(await read("support", "customers")).toMatchObject({
    date_of_birth: "[REDACTED]",
    birth_decade: "1980s",
  });
});

it.each([
  ["customers", { address: { postal_code: "9" } }, "address.postal_code", "Use five digits."],
  ["shipments", { status: "delivered", delivered_on: null }, "delivered_on", "needs its day of delivery"],
  ["orders", { discount: "99999.00" }, "discount", "more than the subtotal"],
])("refuses %s %j beside the field", async (model, data, field, message) => {
  await expect(updateRecord(as("admin"), { model, key: "1", data })).rejects.toMatchObject({
    details: { fields: { [field]: expect.stringContaining(message) } },
  });
});
