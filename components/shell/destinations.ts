import {
  Eye,
  House,
  Inbox,
  type LucideIcon,
  ScrollText,
  ShieldCheck,
  Table2,
  TableProperties,
  Users,
  Wrench,
} from "lucide-react";
import { pagePaths } from "@/components/api/paths";
import type { ModelSummary } from "@/lib/wire/models";
import type { ConsoleSection } from "@/lib/wire/viewer";

export type ModelEntry = Pick<ModelSummary, "name" | "label" | "kind"> & { canCreate?: boolean };

export interface Destination {
  href: string;
  label: string;
  icon: LucideIcon;
}

const OVERVIEW: Destination = { href: "/", label: "Overview", icon: House };
/** Every role has it, since anyone may see their own requests. */
export const APPROVALS: Destination = { href: "/approvals", label: "Approvals", icon: Inbox };
export const TOOLS: Destination = { href: "/tools", label: "Tools", icon: Wrench };

/** The sections that have a page, in the order shown. */
const SECTION_PAGES: (Destination & { section: ConsoleSection })[] = [
  { section: "audit", href: "/audit", label: "Audit log", icon: ScrollText },
  { section: "policy", href: "/policy", label: "Policy", icon: ShieldCheck },
  { section: "preview", href: "/preview", label: "Role preview", icon: Eye },
  { section: "people", href: "/people", label: "People", icon: Users },
];

export function pagesFor(sections: ConsoleSection[], hasTools = false): Destination[] {
  return [
    OVERVIEW,
    APPROVALS,
    ...(hasTools ? [TOOLS] : []),
    ...SECTION_PAGES.filter(({ section }) => sections.includes(section)),
  ];
}

export function modelDestination({ name, label, kind }: ModelEntry): Destination {
  return { href: pagePaths.list(name), label, icon: kind === "table" ? Table2 : TableProperties };
}

export function isWithin(pathname: string, href: string): boolean {
  return pathname === href || pathname.startsWith(`${href}/`);
}

/** The model whose list, record or create page this is. */
export function modelAt(pathname: string, models: ModelEntry[]): ModelEntry | undefined {
  return models.find(({ name }) => isWithin(pathname, pagePaths.list(name)) || pathname === pagePaths.create(name));
}

/** The items whose name or label holds every word typed. */
export function matching<Item extends { label: string; name?: string }>(items: Item[], text: string): Item[] {
  const words = text.toLowerCase().split(/\s+/);
  return items.filter(({ label, name = "" }) => {
    const haystack = `${label} ${name}`.toLowerCase();
    return words.every((word) => haystack.includes(word));
  });
}
