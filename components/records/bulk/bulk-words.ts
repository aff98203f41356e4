const GROUPED = new Intl.NumberFormat("en");

export function records(count: number): string {
  return `${GROUPED.format(count)} ${count === 1 ? "record" : "records"}`;
}

export function overCap(cap: number): string {
  return `Your role may change at most ${records(cap)} at once. Select fewer, or narrow the list with a filter.`;
}

export function countChanged(confirmed: number, count: number): string {
  const now = count === 0 ? "none is left" : `it would now reach ${GROUPED.format(count)}`;
  return `You confirmed ${records(confirmed)}, but ${now}. Nothing was changed.`;
}
