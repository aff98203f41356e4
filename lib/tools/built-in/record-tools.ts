import { z } from "zod";
import type { RunContext } from "../../operations/context.ts";
import {
  bulkUpdate,
  createRecord,
  deleteRecord,
  describeModel,
  getApproval,
  getRecord,
  listModels,
  queryRecords,
  updateRecord,
} from "../../operations/index.ts";
import type { ModelAccess } from "../../policy/policy.ts";
import { isJsonObject } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import type { WriteKind } from "../../wire/models.ts";
import type { Tool } from "../tool.ts";
import { PARAMETERS } from "./parameters.ts";

const { model, id, ids, filters, search, select, order, include, view, limit, cursor, data, patch, expected, reason } =
  PARAMETERS;

export const READS = { builtIn: true, readOnly: true, destructive: false };
const CHANGES = { builtIn: true, readOnly: false, destructive: true };
const MAY_WAIT =
  "If it needs a person's approval, nothing changes yet and you get `approval`, whose id get_approval takes.";

const may =
  (write: WriteKind, permissions = ["allow", "require_approval"]) =>
  (models: ModelAccess[]): boolean =>
    models.some(({ writes }) => permissions.includes(writes[write].permission));

export const RECORD_TOOLS: Tool[] = [
  {
    ...READS,
    name: "describe_schema",
    description:
      "Lists the models that you can reach and what you may do with each. Given a model, describes its fields, relations and views. Call this first.",
    parameters: z.strictObject({ model: model.optional() }),
    run: (context, args) =>
      isJsonObject(args) && Object.values(args).every((value) => value === undefined)
        ? listModels(context)
        : describeModel(context, args),
  },
  {
    ...READS,
    name: "query",
    description:
      "Finds records of a model. Gives rows, each with its key and values, and next_cursor while there are more. Some values may be masked for your role.",
    parameters: z
      .strictObject({ filters, search, select, order, include, view, limit, cursor })
      .partial()
      .extend({ model }),
    run: queryRecords,
  },
  {
    ...READS,
    name: "get",
    description: "Gives one record by its key.",
    parameters: z.strictObject({ select, include, view }).partial().extend({ model, id }),
    run: byId(getRecord),
  },
  {
    ...CHANGES,
    destructive: false,
    name: "create",
    description: `Creates a record, and gives it back with its key. ${MAY_WAIT}`,
    parameters: z.strictObject({ model, data, reason: reason.optional() }),
    isUsefulWith: may("create"),
    run: createRecord,
  },
  {
    ...CHANGES,
    name: "update",
    description: `Changes the given fields of one record, and leaves the rest. ${MAY_WAIT}`,
    parameters: z.strictObject({ model, id, data: patch, expected: expected.optional(), reason: reason.optional() }),
    isUsefulWith: may("update"),
    run: byId(updateRecord),
  },
  {
    ...CHANGES,
    name: "delete",
    description: `Deletes one record. ${MAY_WAIT}`,
    parameters: z.strictObject({ model, id, reason: reason.optional() }),
    isUsefulWith: may("delete"),
    run: byId(async (context, request) => (await deleteRecord(context, request)) ?? { deleted: true }),
  },
  {
    ...CHANGES,
    name: "bulk_update",
    description: `Makes one change to many records, chosen by ids or by filters but not both. All of them change or none does, and there is a cap on how many. Gives their count and keys. ${MAY_WAIT}`,
    parameters: z.strictObject({ ids, filters, reason }).partial().extend({ model, data: patch }),
    isUsefulWith: may("update"),
    run: bulkUpdate,
  },
  {
    ...READS,
    name: "get_approval",
    description:
      "Tells what has become of a request for approval: pending, approved, rejected, withdrawn, expired or failed.",
    parameters: z.strictObject({ id: z.string().describe("The id under `approval` in a write's result") }),
    isUsefulWith: (models, runsCustomWrites) =>
      runsCustomWrites ||
      (["create", "update", "delete"] as const).some((write) => may(write, ["require_approval"])(models)),
    run: getApproval,
  },
];

/** A tool calls `id` what an operation calls `key`, in its errors too. */
function byId(operation: (context: RunContext, request: unknown) => Promise<unknown>): Tool["run"] {
  return async (context, args) => {
    try {
      if (!isJsonObject(args) || "key" in args) return await operation(context, args);
      const { id: key, ...rest } = args;
      return await operation(context, { ...rest, key });
    } catch (error) {
      if (!(error instanceof LouverError) || error.details.path !== "key") throw error;
      throw new LouverError("BAD_REQUEST", "id: Give the record's key, as text or a whole number.", { path: "id" });
    }
  };
}
