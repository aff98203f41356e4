import { useQueryStates } from "nuqs";
import { useCallback, useMemo } from "react";
import { type ActionQuery, type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import type { ModelPolicy, PolicyDescription, PolicyQuery } from "@/lib/wire/policy";
import type { GridEntry } from "./grid/grid-entry";
import { findEntry, type GridSection, gridSections } from "./grid/grid-rows";
import { POLICY_PARAMS } from "./policy-url";

export interface PolicyState extends ActionQuery<PolicyDescription> {
  /** The model with just the roles on show. */
  shown: ModelPolicy | undefined;
  only: string[];
  sections: GridSection[];
  chosen: GridEntry | undefined;
  /** The view whose JSON Schema is open. */
  openView: { role: string; view: string } | undefined;
  chooseModel(model: string): void;
  chooseRoles(only: string[]): void;
  chooseEntry(entry: GridEntry): void;
  chooseView(next: { role?: string; view: string | null }): void;
}

export function usePolicy(action: BoundAction): PolicyState {
  const [{ model, role, rule, view, only: asked }, setParams] = useQueryStates(POLICY_PARAMS);
  const request: PolicyQuery = { model: model ?? undefined };
  const query = useActionQuery<PolicyDescription>("policy", action, request);
  const whole = query.data?.model ?? undefined;
  // A link may name a role that the policy has since lost.
  const only = useMemo(() => asked.filter((name) => whole?.roles.some((known) => known.name === name)), [asked, whole]);
  const shown = useMemo(
    () => whole && { ...whole, roles: whole.roles.filter(({ name }) => only.length === 0 || only.includes(name)) },
    [whole, only],
  );
  const sections = useMemo(() => (shown ? gridSections(shown) : []), [shown]);
  const viewedRole = role ?? (shown?.roles.find(({ access }) => access) ?? shown?.roles[0])?.name;
  return {
    ...query,
    shown,
    only,
    sections,
    chosen: findEntry(sections, role, rule),
    openView: view !== null && viewedRole !== undefined ? { role: viewedRole, view } : undefined,
    chooseModel: (next) => void setParams({ model: next, role: null, rule: null }, { history: "push" }),
    chooseRoles: (next) => void setParams({ only: next }),
    chooseEntry: useCallback((entry) => void setParams({ role: entry.role, rule: entry.id }), [setParams]),
    chooseView: (next) => void setParams(next),
  };
}
