import { VIEW_KINDS } from "../../views/access-modes.ts";
import { didYouMean } from "../nearest-name.ts";
import type { Model } from "../policy.ts";
import type { DeclaredView } from "./declared-views.ts";
import { relationEntries } from "./merge-view.ts";
import { WHOLE_VIEW } from "./named-view.ts";

type ViewsByName = ReadonlyMap<string, unknown>;

// A name goes into URLs and generated code.
const VIEW_NAME = /^\p{L}[\p{L}\p{N}_-]{0,63}$/u;

export function checkViewName({ name, fault }: DeclaredView): void {
  if (VIEW_KINDS.some((kind) => kind === name)) {
    fault([], `"${name}" is reserved for a built-in view, as are all of: ${VIEW_KINDS.join(", ")}.`);
  } else if (!VIEW_NAME.test(name)) {
    fault([], `A view's name starts with a letter, and has at most 64 letters, digits, "_" and "-".`);
  }
}

/** Checks each field, relation and view that a definition names. */
export function checkViewContent(
  model: Model,
  { definition, fault }: DeclaredView,
  viewsOf: (model: Model) => ViewsByName,
): void {
  for (const list of ["includeFields", "excludeFields"] as const) {
    for (const [at, field] of definition[list]?.entries() ?? []) {
      if (model.fieldSettings.has(field)) continue;
      const hint = model.relations.has(field) ? " It is a relation." : didYouMean(field, model.fieldSettings.keys());
      fault([list, at], `"${model.name}" has no field "${field}".${hint}`);
    }
  }
  const checkView = (owner: Model, view: string | undefined, ...path: (string | number)[]): void => {
    if (view === undefined || view === WHOLE_VIEW || viewsOf(owner).has(view)) return;
    fault(path, noSuchView(owner.name, view, viewsOf(owner).keys()));
  };
  checkView(model, definition.extends, "extends");
  for (const { relation, view, at } of relationEntries(definition.includeRelations)) {
    const target = model.relations.get(relation)?.target;
    const hint = target ? "" : didYouMean(relation, model.relations.keys());
    if (target) checkView(target, view, "includeRelations", at);
    else fault(["includeRelations", at], `"${model.name}" has no relation "${relation}".${hint}`);
  }
}

export function noSuchView(model: string, view: string, views: Iterable<string>): string {
  return `"${model}" has no view "${view}".${didYouMean(view, [...views, WHOLE_VIEW])}`;
}
