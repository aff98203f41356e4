import type { ChangeKind } from "../../wire/policy-impact.ts";
import { type Exposure, exposureInWords, HIDDEN, showsNoMore, whyItShowsMore } from "./exposure.ts";
import { type Place, type PlacePair, placesOf } from "./field-places.ts";
import { type Finding, gainIf, mayWrite, namesInEither, type Side } from "./finding.ts";

type Change = Pick<Finding, "direction" | "words">;
type Comparison = (subject: string, before: Place | undefined, after: Place | undefined) => Change | undefined;

const REVEAL_RANKS = { deny: 0, require_approval: 1, allow: 2 };

export function diffFields(before: Side, after: Side): Finding[] {
  const model = after.access.model.name;
  const comparisons: [ChangeKind, Comparison][] = [
    ["field", compareReading],
    ["field", compareStructure],
    ["reveal", compareReveal],
  ];
  if (mayWrite(after.access, "create")) comparisons.push(["field", compareCreateResult]);
  // A write that only one side permits is told as a whole, with its fields.
  const writes = (["create", "update"] as const).filter((write) =>
    [before, after].every(({ access }) => mayWrite(access, write)),
  );
  for (const write of writes) comparisons.push(["field_write", compareWriting(write)]);

  return namesInEither(before.access.fields.keys(), after.access.fields.keys()).flatMap((name) => {
    const places = placesOf(name, before, after);
    return [
      ...comparisons.flatMap(([kind, compare]) => changesWithin(model, places, kind, compare)),
      ...diffLookup(name, before, after),
    ];
  });
}

export function exposureAt(place: Place | undefined, view: "load" | "create_result" = "load"): Exposure {
  if (!place?.part.views[view]) return HIDDEN;
  return { action: place.part.action, maskPattern: place.part.maskPattern, kind: place.kind };
}

/** A part that changes just as the value around it does goes without saying. */
function changesWithin(
  model: string,
  pair: PlacePair,
  kind: ChangeKind,
  compare: Comparison,
  said?: string,
): Finding[] {
  const isMixed = pair.after?.part.mixedBy === "actions" && compare !== compareStructure;
  const rest = isMixed ? " (but for parts with rules of their own)" : "";
  const change = compare(`${model}.${pair.name}${rest}`, pair.before, pair.after);
  const gist = compare("", pair.before, pair.after)?.words;
  return [
    ...(change && gist !== said ? [{ kind, field: pair.name, ...change }] : []),
    ...pair.inside.flatMap((inner) => changesWithin(model, inner, kind, compare, gist)),
  ];
}

function compareReading(subject: string, before: Place | undefined, after: Place | undefined): Change | undefined {
  return compareExposures(subject, exposureAt(before), exposureAt(after));
}

/** A value that is protected part by part shows its keys and the lengths of its lists, whatever the actions are. */
function compareStructure(subject: string, before: Place | undefined, after: Place | undefined): Change | undefined {
  const [was, now] = [before, after].map(
    (place) => place?.part.views.load === true && place.part.mixedBy !== undefined,
  );
  const [wasInClear, isInClear] = [before, after].map((place) => exposureAt(place).action === "allow");
  if (was === now || wasInClear || isInClear) return undefined;
  return { direction: gainIf(!was), words: `${now ? "now" : "no longer"} sees the structure of ${subject}` };
}

/** What a create gives back counts only where it is more than the role can load. */
function compareCreateResult(subject: string, before: Place | undefined, after: Place | undefined): Change | undefined {
  if (exposureAt(after).action !== "deny") return undefined;
  const [was, now] = [exposureAt(before, "create_result"), exposureAt(after, "create_result")];
  if (exposureAt(before).action !== "deny" && showsNoMore(now, exposureAt(before))) return undefined;
  return compareExposures(`${subject}, in the reply to a create,`, was, now);
}

function compareExposures(subject: string, before: Exposure, after: Exposure): Change | undefined {
  const [was, now] = [exposureInWords(before), exposureInWords(after)];
  const words =
    after.action === "deny"
      ? `no longer sees ${subject.replace(/,$/, "")}; it was ${was}`
      : `now reads ${subject} ${now}; it was ${was}`;
  if (!showsNoMore(after, before)) return { direction: "gain", words: words + whyItShowsMore(before, after) };
  if (was === now) return undefined;
  return { direction: showsNoMore(before, after) ? "neutral" : "loss", words };
}

function compareReveal(subject: string, before: Place | undefined, after: Place | undefined): Change | undefined {
  const [was, now] = [before?.part.reveal ?? "deny", after?.part.reveal ?? "deny"] as const;
  // Nothing is gained by revealing what was in clear, or lost when it now is.
  if (was === now || [before, after].some((place) => exposureAt(place).action === "allow")) return undefined;
  const words = {
    allow: `may now reveal ${subject}${was === "deny" ? "" : " without approval"}`,
    require_approval: `${was === "deny" ? "may now" : "must now"} ask for approval to reveal ${subject}`,
    deny: `may no longer reveal ${subject}`,
  }[now];
  return { direction: gainIf(REVEAL_RANKS[now] > REVEAL_RANKS[was]), words };
}

function compareWriting(write: "create" | "update"): Comparison {
  return (subject, before, after) => {
    const [was, now] = [before, after].map((place) => place?.part.views[write] === true);
    if (was === now) return undefined;
    const deed = write === "create" ? `set ${subject} in a new record` : `change ${subject}`;
    return { direction: gainIf(!was), words: `may ${now ? "now" : "no longer"} ${deed}` };
  };
}

function diffLookup(name: string, before: Side, after: Side): Finding[] {
  const fields = [before, after].map(({ access }) => access.fields.get(name));
  const [was, now] = fields.map((field) => field?.lookup === true && field.views.load);
  if (was === now || fields.some((field) => field?.action === "allow" && field.views.load)) return [];
  const words = `may ${now ? "now" : "no longer"} find a record by the exact value of ${after.access.model.name}.${name}`;
  return [{ kind: "lookup", field: name, direction: gainIf(!was), words }];
}
