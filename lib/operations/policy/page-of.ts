import { z } from "zod";
import type { PageOf } from "../../wire/policy.ts";

export const pageNumber = z.int().min(1).default(1);

/** A page past the end is the last one, since a link may outlive the policy that it was made under. */
export function pageOf<Item>(items: Item[], wanted: number, size: number): PageOf & { items: Item[] } {
  const pages = Math.max(1, Math.ceil(items.length / size));
  const page = Math.min(wanted, pages);
  return { page, pages, items: items.slice((page - 1) * size, page * size) };
}
