import * as operations from "../../lib/operations/index.ts";
import type { JsonObject } from "../../lib/views/json.ts";
import type { Engine } from "./databases.ts";
import { openTestLouver } from "./louver.ts";

const POLICY = `
version: 1
roles:
  admin:
    console: [audit]
    models:
      "*":
        fields: { "*": allow }
        write_policy: { create: allow, update: allow, delete: allow }
`;

/** The operations in short form, for a role that the policy never stops. */
export async function openAsAdmin(engine: Engine, ddl: string) {
  const louver = await openTestLouver(engine, { ddl, policy: POLICY });
  const context = () => louver.as("admin");
  return {
    context,
    run: louver.database.run,
    close: louver.close,
    describe: (model: string) => operations.describeModel(context(), { model }),
    view: (model: string, view: string) => operations.describeView(context(), { model, view }),
    page: (model: string, query = {}) => operations.queryRecords(context(), { model, ...query }),
    list: async (model: string, query = {}) => (await operations.queryRecords(context(), { model, ...query })).rows,
    get: (model: string, key: string | null, query = {}) => operations.getRecord(context(), { model, key, ...query }),
    create: (model: string, data: JsonObject) => operations.createRecord(context(), { model, data }),
    update: (model: string, key: string | null, data: JsonObject, expected: JsonObject = {}) =>
      operations.updateRecord(context(), { model, key, data, expected }),
    remove: (model: string, key: string | null) => operations.deleteRecord(context(), { model, key }),
  };
}

export type Admin = Awaited<ReturnType<typeof openAsAdmin>>;
