import { WILDCARD } from "../document.ts";
import { Layers } from "../layers.ts";
import { didYouMean } from "../nearest-name.ts";
import type { Model, ModelAccess } from "../policy.ts";
import type { PolicyFile } from "../policy-file.ts";
import type { ViewsOf } from "./build-views.ts";
import { noSuchView } from "./check-view.ts";
import { type DefaultViews, VIEW_USES, WHOLE_VIEW } from "./named-view.ts";

/** A default under "*" holds for the models that have a view of that name. */
export function decideDefaultViews(file: PolicyFile, viewsOf: ViewsOf, { role, model }: ModelAccess): DefaultViews {
  const layers = Layers.forModel(file, role.name, model.name).within("views");
  const defaults: DefaultViews = {};
  for (const use of VIEW_USES) {
    const found = layers.get(use);
    const view = found && viewsOf(model).get(found.value);
    if (view) defaults[use] = { view, rule: found.rule };
  }
  return defaults;
}

export function checkDefaultViews(file: PolicyFile, models: ReadonlyMap<string, Model>, viewsOf: ViewsOf): void {
  for (const [role, entry] of file.document.roles ?? []) {
    for (const [name, { views }] of entry.models ?? []) {
      if (!views || (name !== WILDCARD && !models.has(name))) continue;
      const meant = [...models.values()].filter((model) => name === WILDCARD || model.name === name);
      const known = meant.flatMap((model) => [...viewsOf(model).keys()]);
      for (const use of VIEW_USES) {
        const view = views[use];
        if (view === undefined || view === WHOLE_VIEW || known.includes(view)) continue;
        const message =
          name === WILDCARD
            ? `No model has a view "${view}".${didYouMean(view, known)}`
            : noSuchView(name, view, known);
        file.fault(["roles", role, "models", name, "views", use], message);
      }
    }
  }
}
