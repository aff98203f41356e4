import type { DefaultViews, NamedView } from "../named-views/named-view.ts";
import type { Budget, Model, ModelAccess, Policy, RelationAccess, Role } from "../policy.ts";
import { remembered } from "../remembered.ts";
import { modelIn, relationIn } from "./counterparts.ts";
import { graftAccess } from "./graft-access.ts";
import { hashesAnything } from "./graft-fields.ts";

/** No role of a policy file can have this name, since a role's name holds no parentheses. */
export function draftRole(name: string): string {
  return `${name} (draft)`;
}

/**
 * The present policy, with the draft's roles added under `draftRole` and their decisions moved onto the present models.
 * A draft is whatever its author typed, so it never becomes the policy of a request. The author's own rights, the names
 * of models and relations, and what the audit log may hold in clear all stay the present policy's, and a draft's role
 * is previewed, and cut down to the author's, like any other.
 */
export function graftDraft(present: Policy, draft: Policy, author: Role): Policy {
  const originals = new Map<Role, Role>();
  for (const role of draft.roles.values())
    originals.set({ ...role, name: draftRole(role.name), budget: lesserOf(role.budget, author.budget) }, role);
  const roles = new Map([...present.roles, ...[...originals.keys()].map((role): [string, Role] => [role.name, role])]);
  const seesHashes = hashesAnything(present, author);

  const draftAccess = (role: Role, model: Model): ModelAccess | undefined => {
    const original = originals.get(role);
    return original && draft.accessTo(original.name, modelIn(draft, model).name);
  };
  const accessOf = remembered((role: Role) =>
    remembered((model: Model): ModelAccess | undefined => {
      if (!originals.has(role)) return present.accessTo(role.name, model.name);
      const access = draftAccess(role, model);
      return (
        access && graftAccess(access, { present, role, own: present.accessTo(author.name, model.name), seesHashes })
      );
    }),
  );

  return {
    ...present,
    roles,
    accessTo(roleName, modelName) {
      const [role, model] = [roles.get(roleName), present.models.get(modelName)];
      return role && model && accessOf(role)(model);
    },
    relationsOf: remembered((access: ModelAccess): ReadonlyMap<string, RelationAccess> => {
      const original = draftAccess(access.role, access.model);
      if (!original) return present.relationsOf(access);
      return new Map(
        [...draft.relationsOf(original).values()].map((decided) => {
          const relation = relationIn(present, original.model, decided.relation);
          return [relation.name, { ...decided, relation }];
        }),
      );
    }),
    viewsOf: (model) =>
      new Map([...draft.viewsOf(modelIn(draft, model))].map(([name, view]) => [name, graftView(present, view)])),
    defaultViewsOf(access): DefaultViews {
      const original = draftAccess(access.role, access.model);
      if (!original) return present.defaultViewsOf(access);
      const { list, detail } = draft.defaultViewsOf(original);
      return {
        list: list && { ...list, view: graftView(present, list.view) },
        detail: detail && { ...detail, view: graftView(present, detail.view) },
      };
    },
    protectedFields: (model) => present.protectedFields(modelIn(present, model)),
  };
}

function lesserOf(budget: Budget, other: Budget): Budget {
  const lesser = { ...budget };
  for (const limit of Object.keys(lesser) as (keyof Budget)[]) lesser[limit] = Math.min(budget[limit], other[limit]);
  return lesser;
}

function graftView(present: Policy, view: NamedView): NamedView {
  const renamed = [...(view.relations ?? [])].flatMap(([name, inner]): [string, string | undefined][] => {
    const relation = view.model.relations.get(name);
    return relation ? [[relationIn(present, view.model, relation).name, inner]] : [];
  });
  return { ...view, model: modelIn(present, view.model), relations: view.relations && new Map(renamed) };
}
