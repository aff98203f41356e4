import { isRequiredOnCreate } from "../../operations/describe/field-specs.ts";
import { existingFields } from "../../policy/grant.ts";
import type { FieldAccess, ModelAccess } from "../../policy/policy.ts";
import type { Audience } from "./choose-audience.ts";
import { literal, objectSource } from "./source-text.ts";
import { toolParameters } from "./tool-parameters.ts";

const ID = 'z.union([z.string(), z.int()]).describe("The record\'s key")';
const REASON = 'z.string().min(1).describe("Why, for the audit log")';

interface Subject {
  access: ModelAccess;
  /** The access of each role that may be given the tools. */
  callers: ModelAccess[];
  /** Those that every caller knows of, since a tool shows its parameters to all who may run it. */
  fields: FieldAccess[];
}

/** The unformatted module of one model, and its tools' names. `nameFor` gives a free name that starts with a verb. */
export function toolModule(
  { policy, isUnrestricted }: Audience,
  access: ModelAccess,
  exported: string,
  nameFor: (verb: string) => string,
): { source: string; names: string[] } {
  const callers = isUnrestricted
    ? [...policy.roles.keys()].flatMap((role) => policy.accessTo(role, access.model.name) ?? [])
    : [access];
  const fields = [...access.fields.values()].filter(({ name }) =>
    callers.every((each) => existingFields(each).has(name)),
  );
  const subject = { access, callers, fields };
  const tools = Object.entries({ count: countTool(subject), add: addTool(subject), edit: editTool(subject) }).flatMap(
    ([verb, body]) => (body === undefined ? [] : [{ verb, body, name: nameFor(verb) }]),
  );
  const imported = tools.some(({ verb }) => verb === "edit") ? "defineTool, ToolError" : "defineTool";
  const source = [
    `import { ${imported} } from "louver";\nimport { z } from "zod";`,
    `const model = ${literal(access.model.name)};`,
    ...tools.map(({ verb, name, body }) => `const ${verb} = defineTool({\nname: ${literal(name)},\nmodel,${body}});`),
    `export const ${exported} = [${tools.map(({ verb }) => verb).join(", ")}];`,
  ].join("\n\n");
  return { source, names: tools.map(({ name }) => name) };
}

function countTool({ access, callers, fields }: Subject): string {
  const date = fields.find(
    ({ name, column, settings, views }) =>
      ["date", "timestamp"].includes(column.type.kind) &&
      /^[\w ]+$/.test(name) &&
      views.load &&
      !settings.computed &&
      callers.every((each) => each.fields.get(name)?.action === "allow"),
  );
  const period = 'period: z.enum(["day", "week", "month", "year"]).default("month")';
  const counting = 'model, aggregations: [{ function: "count", alias: "count" }]';
  const execute = date
    ? `async execute({ period }, { tools }) {
        const bucket = \`date_trunc('\${period}', "${date.name}")\`;
        const { rows, truncated } = await tools.aggregate({ ${counting}, group_by: [bucket] });
        return { rows: rows.map((row) => ({ period: row[bucket], count: row.count })), truncated };
      }`
    : `execute(_args, { tools }) { return tools.aggregate({ ${counting} }); }`;
  return `
    description: ${literal(`Counts the records of ${access.model.label}${date ? `, by ${date.name}` : ""}.`)},
    readOnly: true,
    parameters: z.object({ ${date ? period : ""} }),
    ${execute},`;
}

function addTool({ access, callers, fields }: Subject): string | undefined {
  if (access.writes.create.permission !== "allow") return undefined;
  const needed = [...access.fields.values()].filter((field) => field.views.create && isRequiredOnCreate(field));
  if (needed.some((field) => !fields.includes(field))) return undefined;
  const creators = callers.filter(({ writes }) => writes.create.permission !== "deny");
  const { entries, pattern, statement } = toolParameters(
    fields.filter((field) => needed.includes(field) || (field.views.create && isEveryday(access, field))),
    // One that a role's policy fills in, such as its tenant, can't be asked of that role.
    (field) => needed.includes(field) && creators.every((each) => each.fields.get(field.name)?.views.create),
  );
  return `
    description: ${literal(`Adds a record to ${access.model.label}.`)},
    destructive: false,
    parameters: z.object(${objectSource([...entries, ["reason", REASON]])}),
    async execute({ reason, ${pattern} }, { tools }) {
      ${statement}
      // Further steps, such as adding related records, commit with this one or not at all.
      return tools.create({ model, data, reason });
    },`;
}

function editTool({ access, fields }: Subject): string | undefined {
  const editable = fields.filter((field) => field.views.update && isEveryday(access, field));
  if (access.writes.update.permission !== "allow" || editable.length === 0) return undefined;
  const { entries, pattern, statement } = toolParameters(editable, () => false);
  return `
    description: ${literal(`Changes the given fields of one record of ${access.model.label}.`)},
    parameters: z.object(${objectSource([["id", ID], ...entries, ["reason", REASON]])}),
    audit: ["id"],
    async execute({ id, reason, ${pattern} }, { tools }) {
      ${statement}
      if (Object.keys(data).length === 0) throw new ToolError("Give at least one field to change.");
      // Your rules go here. Read the record with tools.get, and pass the values that you relied on as \`expected\`.
      return tools.update({ model, id, data, reason });
    },`;
}

/** Keys, documents and files are seldom what a business action sets, and a parameter would round a document's numbers. */
function isEveryday({ model }: ModelAccess, { column }: FieldAccess): boolean {
  return !model.keyColumns.includes(column) && !["json", "binary"].includes(column.type.kind);
}
