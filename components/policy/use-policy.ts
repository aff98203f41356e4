import { useQueryStates } from "nuqs";
import { useMemo } from "react";
import { type ActionQuery, type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import type { PolicyDescription, PolicyQuery } from "@/lib/wire/policy";
import { findEntry, type GridEntry, type GridSection, gridSections } from "./grid-rows";
import { POLICY_PARAMS } from "./policy-url";

export interface PolicyState extends ActionQuery<PolicyDescription> {
  sections: GridSection[];
  chosen: GridEntry | undefined;
  chooseModel(model: string): void;
  chooseEntry(entry: GridEntry): void;
}

export function usePolicy(action: BoundAction): PolicyState {
  const [{ model, role, rule }, setParams] = useQueryStates(POLICY_PARAMS);
  const request: PolicyQuery = { model: model ?? undefined };
  const query = useActionQuery<PolicyDescription>("policy", action, request);
  const shown = query.data?.model;
  const sections = useMemo(() => (shown ? gridSections(shown) : []), [shown]);
  return {
    ...query,
    sections,
    chosen: findEntry(sections, role, rule),
    chooseModel: (next) => void setParams({ model: next, role: null, rule: null }, { history: "push" }),
    chooseEntry: (entry) => void setParams({ role: entry.role, rule: entry.id }),
  };
}
