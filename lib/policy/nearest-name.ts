import { distance } from "fastest-levenshtein";

const LONGEST_COMPARED = 200;

export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.slice(0, LONGEST_COMPARED).toLowerCase();
  let nearest: { candidate: string; edits: number } | undefined;
  for (const candidate of candidates) {
    const edits = distance(wanted, candidate.toLowerCase());
    if (!nearest || edits < nearest.edits) nearest = { candidate, edits };
  }
  return nearest?.candidate;
}

/** A sentence to append to a message, with its leading space, or nothing when there is no candidate. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
}
