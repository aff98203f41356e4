import { SAVED_VIEW_LIMITS } from "../../wire/saved-views.ts";
import type { GeneralEndpoint } from "./general-endpoints.ts";
import {
  ANY_OBJECT,
  BOOLEAN,
  closedObjectOf,
  INTEGER,
  listOf,
  objectOf,
  orNull,
  TEXT,
  TEXT_OR_NULL,
} from "./schema-parts.ts";

const SETTINGS = closedObjectOf(
  {},
  {
    search: TEXT,
    filters: { ...listOf(ANY_OBJECT), description: "As a list takes them, and also `within` with a relative period." },
    order: listOf(ANY_OBJECT),
    view: TEXT,
    columns: listOf(TEXT),
    widths: listOf(closedObjectOf({ field: TEXT, width: INTEGER })),
  },
);
const VIEW = objectOf({
  id: TEXT,
  model: TEXT,
  name: TEXT,
  is_own: BOOLEAN,
  owner: TEXT,
  shared_with: TEXT_OR_NULL,
  settings: orNull(SETTINGS),
});
const tag = "Saved views";
const WRITE = {
  tag,
  inputs: { name: { ...TEXT, maxLength: SAVED_VIEW_LIMITS.name }, shared_with: TEXT_OR_NULL, settings: SETTINGS },
  reply: VIEW,
};

export const SAVED_VIEW_ENDPOINTS: Record<string, GeneralEndpoint> = {
  "GET /api/v1/saved-views": {
    tag,
    id: "listSavedViews",
    summary: "The caller's saved views, and those shared with their role",
    reply: objectOf({ views: listOf(VIEW), share_roles: listOf(TEXT) }),
  },
  "POST /api/v1/saved-views": {
    ...WRITE,
    id: "createSavedView",
    summary: "Save a list's settings under a name",
    required: ["model", "name", "settings"],
  },
  "PATCH /api/v1/saved-views/{id}": { ...WRITE, id: "updateSavedView", summary: "Change one's own saved view" },
  "DELETE /api/v1/saved-views/{id}": { tag, id: "deleteSavedView", summary: "Delete one's own saved view" },
};
