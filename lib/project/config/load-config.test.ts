import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { z } from "zod";
import { tempFolder } from "../../../test/support/project-folder.ts";
import { accessModesOf } from "../../views/field-modes.ts";
import { SetupError } from "../../wire/errors.ts";
import { loadConfig } from "./load-config.ts";

function folderWith(files) {
  const folder = tempFolder(files);
  onTestFinished(folder.remove);
  return folder.path;
}

const withModel = (code) => `import { z } from "zod";\nexport default { models: { people: ${code} } };`;

it("gives nothing for a project without one", async () => {
  expect(await loadConfig(folderWith({}))).toBeUndefined();
});

it("runs on Louver's own packages and the user's other files, and leaves nothing behind", async () => {
  const folder = folderWith({
    "person.ts": `import { z } from "zod"; import { hidden } from "louver/views";
      export const Person: z.ZodObject = z.object({ pin: hidden(z.string()) });`,
    "louver.config.ts": `import { defineConfig } from "louver"; import { Person } from "./person";
      export default defineConfig({ models: { people: { schema: Person } } });`,
  });
  const { schema } = (await loadConfig(folder)).models.people;
  expect(schema.constructor).toBe(z.ZodObject);
  expect(accessModesOf(schema.shape.pin)).toEqual(["hidden"]);
  expect(readdirSync(folder)).toEqual(["louver.config.ts", "person.ts"]);
});

it.each([
  ["\nexport default { a: ; };", /^louver.config.ts:2: Syntax error: Unexpected token$/],
  ['type A = 1;\n\nthrow new Error("No key.");', /^louver.config.ts:3: No key.$/],
  ['throw "text";', /^louver.config.ts: It threw text$/],
  ['import "./broken.ts";', /^broken.ts:3: Syntax error/],
  ['import "./throws.ts";', /^throws.ts:2: missing is not defined$/],
  ['import "./absent.ts";', /^louver.config.ts(:1)?: Cannot find module '.\/absent.ts'$/],
  ["", "louver.config.ts: There is no default export."],
  ["export const models = {};", "louver.config.ts: There is no default export."],
  ["export default () => ({});", "The default export must be a plain object, but it is a function."],
  ["export default { modles: {} };", 'louver.config.ts: Unknown key "modles". Did you mean "models"?'],
  ["export default { audit: {} };", 'does not support "audit"'],
  [
    "import { z } from 'zod'; export default { tools: [{ name: 'Cancel order', description: 'Cancels.', parameters: z.object({}), execute() {} }] };",
    "tools[0], at name: Use lower-case letters",
  ],
  [withModel("{ validator: [] }"), 'Unknown key "validator" in models.people. Did you mean "validators"?'],
  [withModel("z.object({})"), "models.people must be a plain object, but it is a Zod object."],
  [withModel("{ schema: z.string() }"), "models.people.schema must be a Zod object"],
  [withModel('{ columns: { "a.b": {} } }'), 'models.people.columns["a.b"] must be a Zod schema'],
  [withModel('{ columns: { ["__proto__"]: 1 } }'), "models.people.columns.__proto__ must be a Zod schema"],
  [withModel("{ validators: [() => {}, 3] }"), "models.people.validators[1] must be a function, but it is a number."],
  [withModel("{ computed: { a: { schema: z.int(), compute() {} } } }"), "a.reads must be a list, but it is missing."],
])("refuses %j in one line", async (config, message) => {
  const folder = folderWith({ "louver.config.ts": config, "broken.ts": "\n\nlet = = 1", "throws.ts": "\nmissing();" });
  const error = await loadConfig(folder).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SetupError);
  expect(error.message).toMatch(message);
  expect(error.message).not.toContain("\n");
});

it("does not take a broken link for no config", async () => {
  const folder = folderWith({});
  symlinkSync(join(folder, "gone.ts"), join(folder, "louver.config.ts"));
  await expect(loadConfig(folder)).rejects.toThrow("broken link");
});
