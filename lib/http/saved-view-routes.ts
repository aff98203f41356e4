import { createSavedView, deleteSavedView, listSavedViews, updateSavedView } from "../operations/index.ts";
import type { Route } from "./route.ts";

const ALL = "/api/v1/saved-views";
const ONE = `${ALL}/{id}`;
const PARTS = ["name", "shared_with", "settings"];
const action = "saved_view_change";

export const SAVED_VIEW_ROUTES: Route[] = [
  {
    method: "GET",
    path: ALL,
    query: { model: "text" },
    operation: listSavedViews,
    tool: "saved_view_query",
    action: "describe",
  },
  {
    method: "POST",
    path: ALL,
    body: ["model", ...PARTS],
    operation: createSavedView,
    status: 201,
    tool: "saved_view_create",
    action,
  },
  { method: "PATCH", path: ONE, body: PARTS, operation: updateSavedView, tool: "saved_view_update", action },
  { method: "DELETE", path: ONE, operation: deleteSavedView, status: 204, tool: "saved_view_delete", action },
];
