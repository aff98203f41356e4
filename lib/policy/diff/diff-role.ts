import { CONSOLE_SECTIONS } from "../../wire/viewer.ts";
import type { Budget, Role } from "../policy.ts";
import type { RevealSettings } from "../reveal-settings.ts";
import { type Finding, gainIf } from "./finding.ts";

/** What changes for a role apart from its models. */
export function diffRole(before: Role | undefined, after: Role): Finding[] {
  // People who already hold a role of that name gain whatever it is then given, which is told change by change.
  const arrival: Finding[] = before ? [] : [{ kind: "role", direction: "neutral", words: "is a new role" }];
  return [
    ...arrival,
    ...diffSections(before, after),
    ...(before ? [...diffBudget(before.budget, after.budget), ...diffReveals(before.reveals, after.reveals)] : []),
  ];
}

function diffSections(before: Role | undefined, after: Role): Finding[] {
  return CONSOLE_SECTIONS.flatMap((section): Finding[] => {
    const has = after.console.includes(section);
    if (has === (before?.console.includes(section) ?? false)) return [];
    const words = `${has ? "now" : "no longer"} has the console's ${section} section`;
    return [{ kind: "section", direction: gainIf(has), words }];
  });
}

function diffBudget(before: Budget, after: Budget): Finding[] {
  return (Object.keys(after) as (keyof Budget)[])
    .filter((limit) => before[limit] !== after[limit])
    .map((limit) => ({
      kind: "budget",
      direction: gainIf(after[limit] > before[limit]),
      words: `now has a ${limit} of ${after[limit]}; it was ${before[limit]}`,
    }));
}

/** A shorter period lets more reveals through. For the other settings, it is a larger number that gives more. */
function diffReveals(before: RevealSettings, after: RevealSettings): Finding[] {
  return (Object.keys(after) as (keyof RevealSettings)[])
    .filter((key) => before[key] !== after[key])
    .map((key) => ({
      kind: "reveal",
      direction: gainIf(key === "period_minutes" ? after[key] < before[key] : after[key] > before[key]),
      words: `now has reveals.${key} set to ${after[key]}; it was ${before[key]}`,
    }));
}
