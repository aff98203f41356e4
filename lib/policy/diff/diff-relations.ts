import { grantWithoutRows } from "../grant.ts";
import type { RelationAccess } from "../policy.ts";
import { type Finding, gainIf, listed, namesInEither, type Side } from "./finding.ts";

export function diffRelations(before: Side | undefined, after: Side): Finding[] {
  const [was, now] = [followedBy(before), followedBy(after)];
  return namesInEither(was.keys(), now.keys()).flatMap((identity): Finding[] => {
    const [old, next] = [was.get(identity), now.get(identity)];
    const subject = `${after.access.model.name}.${(next ?? old)?.relation.name}`;
    if (old && next)
      return [...diffName(subject, old, next), ...diffDepth(subject, old, next), ...diffReach(subject, old, next)];
    const words = `may ${next ? "now" : "no longer"} follow the relation ${subject}`;
    return [{ kind: "relation", direction: gainIf(next !== undefined), words }];
  });
}

/** Keyed by what a relation joins, so that a new name is no new access and an old name can't hide one. */
function followedBy(side: Side | undefined): Map<string, RelationAccess> {
  const followed = side ? [...grantWithoutRows(side.policy, side.access).relations.values()] : [];
  return new Map(
    followed.map((access) => {
      const { kind, target, columns, foreignKey } = access.relation;
      const joined = columns.map((pair) => [pair.local.name, pair.target.name]);
      return [JSON.stringify([kind, target.name, foreignKey.name, joined]), access];
    }),
  );
}

function diffName(subject: string, { relation: was }: RelationAccess, { relation: now }: RelationAccess): Finding[] {
  if (was.name === now.name) return [];
  return [{ kind: "relation", direction: "neutral", words: `now knows the relation ${was.name} as ${subject}` }];
}

function diffDepth(subject: string, { maxDepth: was }: RelationAccess, { maxDepth: now }: RelationAccess): Finding[] {
  if (was === now) return [];
  const words = `may now follow ${subject} to ${now === undefined ? "any depth" : `a depth of ${now}`}; the limit was ${was ?? "only its budget"}`;
  return [{ kind: "relation", direction: gainIf((now ?? Infinity) > (was ?? Infinity)), words }];
}

function diffReach(subject: string, { fields: was }: RelationAccess, { fields: now }: RelationAccess): Finding[] {
  const finding = (isGain: boolean, words: string): Finding => ({ kind: "relation", direction: gainIf(isGain), words });
  if (!now) return was ? [finding(true, `now reads through ${subject} every field that it may read directly`)] : [];
  if (!was)
    return [finding(false, `now reads ${now.length > 0 ? `only ${listed(now)}` : "no field"} through ${subject}`)];
  const [added, removed] = [now.filter((name) => !was.includes(name)), was.filter((name) => !now.includes(name))];
  return [
    ...(added.length > 0 ? [finding(true, `now reads ${listed(added)} through ${subject}`)] : []),
    ...(removed.length > 0 ? [finding(false, `no longer reads ${listed(removed)} through ${subject}`)] : []),
  ];
}
