import { nearestName } from "../../../policy/nearest-name.ts";
import type { Policy } from "../../../policy/policy.ts";
import { fieldName } from "../field-path.ts";
import { qualifiedReadings } from "./find-subjects.ts";
import { keyOf, nameIndex, subjectName } from "./name-index.ts";

const MOST_SUGGESTED = 6;

/** For text that names nothing: the names that hold it, or else the nearest by spelling. */
export function nearestSubjects(policy: Policy, text: string): string[] {
  if (text === "") return [];
  const index = nameIndex(policy);
  const fields = [...index.fields.values()].flat();
  const [reading] = qualifiedReadings(index, text);
  if (reading) {
    const { model, rest } = reading;
    const own = fields.filter((subject) => subject.model === model).map(({ field }) => fieldName(field));
    return nearestAmong(rest, own).map((name) => `${model.name}.${name}`);
  }
  const bare = [...policy.models.keys(), ...fields.map(({ field }) => fieldName(field))];
  return nearestAmong(text, /[. ]/.test(text) ? [...bare, ...fields.map(subjectName)] : bare);
}

function nearestAmong(text: string, names: string[]): string[] {
  const distinct = [...new Set(names)];
  const key = keyOf(text);
  const holding = distinct.filter((name) => keyOf(name).includes(key));
  if (holding.length > 0) return holding.sort((left, right) => left.length - right.length).slice(0, MOST_SUGGESTED);
  const nearest = nearestName(text, distinct);
  return nearest === undefined ? [] : [nearest];
}
