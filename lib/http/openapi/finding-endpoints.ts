import { BATCH_ACTIONS } from "../../wire/finding.ts";
import type { GeneralEndpoint } from "./general-endpoints.ts";
import { listOf, objectOf, oneOfNames, TEXT, TEXT_OR_NULL } from "./schema-parts.ts";

const MODEL = { model: TEXT, model_label: TEXT };
const NAMED = { ...MODEL, key: TEXT, label: TEXT };
const CHANGE = objectOf(
  { ...MODEL, id: TEXT, timestamp: TEXT, action: oneOfNames(["create", "update", "delete", ...BATCH_ACTIONS]) },
  { key: TEXT, label: TEXT, fields: listOf(TEXT), count: { type: ["integer", "null"] } },
);

export const FINDING_ENDPOINTS: Record<string, GeneralEndpoint> = {
  "GET /api/v1/search": {
    tag: "Discovery",
    id: "searchAllModels",
    summary: "Find records in every model, by key, label, email or a lookup field's exact value",
    inputs: { first: { ...TEXT, description: "The model to search before the others." } },
    required: ["search"],
    reply: objectOf({
      rows: listOf(objectOf({ ...NAMED, detail: TEXT_OR_NULL })),
      has_more: listOf(TEXT),
      unsearched: listOf(TEXT),
    }),
  },
  "GET /api/v1/me/activity": {
    tag: "Discovery",
    id: "getOwnActivity",
    summary: "What the caller last opened and changed",
    reply: objectOf({ recent: listOf(objectOf({ ...NAMED, opened_at: TEXT })), changes: listOf(CHANGE) }),
  },
};
