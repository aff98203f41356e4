// A view's values are often copied from a row, so the admin builds each one from what their own twin holds.
import fc from "fast-check";
import * as operations from "../../lib/operations/index.ts";
import { LouverError } from "../../lib/wire/errors.ts";
import { anyModel, fieldOf, keyedModel, matching, merged, record } from "./requests.ts";

/** What the subject gets while the author has this view. */
async function whileSaved(subject, author, view) {
  const { id } = await operations.createSavedView(author, { name: "A view", ...view });
  try {
    return await operations.listSavedViews(subject);
  } finally {
    await operations.deleteSavedView(author, { id });
  }
}

const noneIfRefused = (error) => (error instanceof LouverError ? {} : Promise.reject(error));
const SEARCHED = ["name", "email", "phone"];
const asSharer = ({ admin }) => ({ ...admin, principal: { ...admin.principal, roles: ["admin", "subject"] } });
const settingsOf = (model) => merged(matching(model), record({ columns: fc.array(fieldOf(model), { maxLength: 2 }) }));

export const SAVED_VIEW_PATHS = {
  ownSavedView: {
    request: anyModel((model) => record({ settings: settingsOf(model) })),
    send: ({ subject }, view) => whileSaved(subject, subject, view),
  },
  sharedSavedView: {
    request: anyModel((model) => record({ settings: settingsOf(model) })),
    send: (actors, view) => whileSaved(actors.subject, asSharer(actors), { ...view, shared_with: "subject" }),
  },
  savedViewOfRow: {
    weight: 2,
    request: keyedModel((model) => record({ field: fieldOf(model), asSearch: fc.boolean() })),
    /** Whatever value the subject is given must be one that their own query finds. */
    async send(actors, { model, key, field, asSearch }) {
      const { subject, admin } = actors;
      const share = async () => {
        const value = (await operations.getRecord(admin, { model, key, select: [field] })).values[field] ?? 0;
        const settings = asSearch ? { search: String(value) } : { filters: [{ field, op: "eq", value }] };
        const [view] = (await whileSaved(subject, asSharer(actors), { model, settings, shared_with: "subject" })).views;
        return { view, settings, isCopied: value !== 0 && (!asSearch || SEARCHED.includes(field)) };
      };
      const { view, settings, isCopied } = await share().catch(noneIfRefused);
      // A team's key may be known from the teams themselves.
      if (!view || !isCopied || field === "team_id") return null;
      const { count } = await operations.countRecords(subject, { model, ...settings });
      if (count === 0) throw new Error(`A shared view gave away ${JSON.stringify(settings)}.`);
      return null;
    },
  },
};
