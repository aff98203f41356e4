import type { ProjectCode } from "../model-code.ts";
import type { Model } from "../policy.ts";
import type { CodeFault, PolicyFile } from "../policy-file.ts";
import { remembered } from "../remembered.ts";
import { checkViewContent, checkViewName } from "./check-view.ts";
import { type DeclaredView, declaredViews } from "./declared-views.ts";
import { mergeView } from "./merge-view.ts";
import { type NamedView, WHOLE_VIEW } from "./named-view.ts";

export type ViewsOf = (model: Model) => ReadonlyMap<string, NamedView>;

/** Checks and merges every model's named views. Faults in the policy file are left in `file`; the code's are thrown. */
export function buildViews(file: PolicyFile, models: ReadonlyMap<string, Model>, code?: ProjectCode): ViewsOf {
  const codeFaults: CodeFault[] = [];
  const declaredOf = remembered((model: Model) => declaredViews(file, model, code, codeFaults));
  const viewsOf = remembered((model: Model) => {
    const declared = declaredOf(model);
    return new Map([...declared].map(([name, view]) => [name, withAncestors(model, declared, view, [name])]));
  });
  for (const model of models.values()) {
    for (const declared of declaredOf(model).values()) {
      checkViewName(declared);
      checkViewContent(model, declared, declaredOf);
    }
    for (const view of viewsOf(model).values()) {
      const loop = endlessLoop(viewsOf, [view], new Set());
      const message = `These views include each other without end: ${loop?.join(" → ")}. Give one a relation depth.`;
      if (loop) declaredOf(model).get(view.name)?.fault(["includeRelations"], message);
    }
  }
  if (code) file.reportCodeFaults(code.file, codeFaults);
  return viewsOf;
}

export function wholeView(model: Model): NamedView {
  return mergeView(model, WHOLE_VIEW, {});
}

/** `heirs` are the views that led here, ending with this one. */
function withAncestors(
  model: Model,
  declared: ReadonlyMap<string, DeclaredView>,
  { name, definition }: DeclaredView,
  heirs: string[],
): NamedView {
  if (definition.extends === WHOLE_VIEW) return mergeView(model, name, definition, wholeView(model));
  const parent = definition.extends === undefined ? undefined : declared.get(definition.extends);
  if (!parent) return mergeView(model, name, definition);
  const lineage = [...heirs, parent.name];
  if (parent.name === heirs[0]) parent.fault(["extends"], `These views extend each other: ${lineage.join(" → ")}.`);
  const merged = heirs.includes(parent.name) ? undefined : withAncestors(model, declared, parent, lineage);
  return mergeView(model, name, definition, merged);
}

/** A chain of included views that returns to its first, with no depth to end it. */
function endlessLoop(viewsOf: ViewsOf, chain: NamedView[], seen: Set<NamedView>): string[] | undefined {
  const view = chain.at(-1);
  if (!view || view.relationDepth !== undefined) return undefined;
  if (seen.has(view)) return view === chain[0] ? chain.map(({ model, name }) => `${model.name}.${name}`) : undefined;
  seen.add(view);
  for (const [relation, name] of view.relations ?? []) {
    const target = view.model.relations.get(relation)?.target;
    const next = target && name !== undefined ? viewsOf(target).get(name) : undefined;
    const loop = next && endlessLoop(viewsOf, [...chain, next], seen);
    if (loop) return loop;
  }
  return undefined;
}
