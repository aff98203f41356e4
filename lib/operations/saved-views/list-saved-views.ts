import type { SavedView, SavedViewList } from "../../wire/saved-views.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { grantFor } from "../grant.ts";
import { modelNamedBy, parseRequest } from "../requests.ts";
import { listViewsRequest } from "./requests.ts";
import { shareRoles } from "./sharing.ts";
import { showOwnView, showSharedView } from "./show-view.ts";
import { findViews } from "./store.ts";

/** The caller's own views, then those shared with their role: of one model, or of all. */
export function listSavedViews(context: RunContext, input: unknown = {}): Promise<SavedViewList> {
  return audited(
    context,
    { tool: "saved_view_query", action: "describe", model: modelNamedBy(input) },
    async (trail) => {
      const { model } = parseRequest(listViewsRequest, input);
      if (model !== undefined) grantFor(context, model);
      // The previewer's own views are not the previewed person's, and that person's are private.
      if (context.previewing) return { views: [], share_roles: [] };

      const views: SavedView[] = [];
      for (const stored of await findViews(context)) {
        if (model !== undefined && stored.model !== model) continue;
        const view = stored.isOwn ? showOwnView(context, stored) : await showSharedView(context, stored);
        if (view) views.push(view);
      }
      views.sort((a, b) => Number(b.is_own) - Number(a.is_own) || a.name.localeCompare(b.name, "en"));
      trail.noteInputs({ view_ids: views.map(({ id }) => id) });
      const opensModel = (role: string): boolean => model === undefined || !!context.policy.accessTo(role, model);
      return { views, share_roles: shareRoles(context).filter(opensModel) };
    },
  );
}
