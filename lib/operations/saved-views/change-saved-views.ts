import { LouverError } from "../../wire/errors.ts";
import type { Filter } from "../../wire/records.ts";
import { type ListSettings, SAVED_VIEW_LIMITS, type SavedView } from "../../wire/saved-views.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { grantFor } from "../grant.ts";
import { modelNamedBy, parseRequest } from "../requests.ts";
import type { Trail } from "../trail.ts";
import { checkSettings } from "./check-settings.ts";
import { createViewRequest, deleteViewRequest, updateViewRequest } from "./requests.ts";
import { assertMayShare, cannotShare } from "./sharing.ts";
import { showOwnView } from "./show-view.ts";
import { findViews, insertView, removeView, replaceView, type StoredView, type ViewContent } from "./store.ts";

const action = "saved_view_change";

export function createSavedView(context: RunContext, input: unknown): Promise<SavedView> {
  return audited(context, { tool: "saved_view_create", action, model: modelNamedBy(input) }, async (trail, commit) => {
    const { model, name, shared_with = null, settings } = parseRequest(createViewRequest, input);
    const id = crypto.randomUUID();
    trail.noteInputs({ view_id: id, shared_with });
    noteSettings(trail, model, settings);
    const grant = grantFor(context, model);
    const author = { email: context.principal.email, role: context.role };
    const view = { id, model, name, author, shared_with, settings, origin: checkSettings(context, grant, settings) };
    assertMayShare(context, grant, view);
    assertFitsAmong(await ownViews(context), view);

    await commit((session) => insertView(context, session, id, view));
    return showOwnView(context, view);
  });
}

export function updateSavedView(context: RunContext, input: unknown): Promise<SavedView> {
  return audited(context, { tool: "saved_view_update", action }, async (trail, commit) => {
    const request = parseRequest(updateViewRequest, input);
    const { stored, others } = await findOwnView(context, trail, request.id);
    const { name = stored.name, shared_with = stored.shared_with, settings } = request;
    const view = { ...stored, name, shared_with };
    trail.noteInputs({ shared_with, renamed: name !== stored.name });
    if (settings) {
      noteSettings(trail, view.model, settings);
      view.settings = settings;
      view.origin = checkSettings(context, grantFor(context, view.model), settings);
    }
    if (shared_with !== null && (settings || shared_with !== stored.shared_with)) {
      assertMayShare(context, grantFor(context, view.model), view);
    }
    assertFitsAmong(others, view);

    await commit((session) => replaceView(context, session, stored, view));
    return showOwnView(context, view);
  });
}

export function deleteSavedView(context: RunContext, input: unknown): Promise<void> {
  return audited(context, { tool: "saved_view_delete", action }, async (trail, commit) => {
    const { stored } = await findOwnView(context, trail, parseRequest(deleteViewRequest, input).id);
    await commit((session) => removeView(context, session, stored));
  });
}

async function ownViews(context: RunContext): Promise<StoredView[]> {
  return (await findViews(context)).filter(({ isOwn }) => isOwn);
}

/** Someone else's view is refused like one that does not exist. */
async function findOwnView(
  context: RunContext,
  trail: Trail,
  id: string,
): Promise<{ stored: StoredView; others: StoredView[] }> {
  trail.noteInputs({ view_id: id });
  const views = await ownViews(context);
  const stored = views.find((view) => view.id === id);
  if (!stored) throw new LouverError("NOT_FOUND", "You have no such saved view in this role.");
  trail.entry.model = stored.model;
  return { stored, others: views.filter((view) => view !== stored) };
}

function assertFitsAmong(others: StoredView[], { model, name, shared_with }: ViewContent): void {
  if (others.some((other) => other.model === model && other.name.toLowerCase() === name.toLowerCase())) {
    const message = "You already have a view of that name on this list.";
    throw new LouverError("VALIDATION_ERROR", message, { fields: { name: message } });
  }
  if (shared_with !== null && others.filter((other) => other.shared_with !== null).length >= SAVED_VIEW_LIMITS.shared) {
    throw cannotShare(`You can share at most ${SAVED_VIEW_LIMITS.shared} views. Stop sharing one first.`);
  }
}

/** The log keeps what it would of a read with these settings. It leaves out the name, which may say anything. */
function noteSettings(trail: Trail, model: string, { search, filters, order, view, columns }: ListSettings): void {
  trail.noteRequest({ model, search, filters: filters as Filter[], order, view: view || undefined, select: columns });
}
