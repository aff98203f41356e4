import type { ReactElement } from "react";
import { Card } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { Cell, HeaderCell, Row, Table } from "@/components/ui/table";
import { type AuditMetrics, METRIC_GROUPINGS, type Measures } from "@/lib/wire/audit-metrics";
import { auditHref, type GivenFilters } from "../audit-url";
import { countText } from "../charts/format";
import { FIGURES } from "./figures";
import { GROUPING_WORDS, type NamedGroup, OTHER_COLOUR } from "./groups";
import { Swatch } from "./swatch";

export interface GroupTableProps {
  metrics: AuditMetrics;
  groups: NamedGroup[];
  filters: GivenFilters;
}

/** Each name and each count leads to the records behind it. */
export function GroupTable({ metrics, groups, filters }: GroupTableProps): ReactElement {
  const { other, timestamp_gte, timestamp_lt } = metrics;
  const [grouping = "tool"] = metrics.group_by;
  const heading = GROUPING_WORDS[grouping].label;
  const filtersFor = (value: string | null): GivenFilters | undefined =>
    value ? { ...filters, timestamp_gte, timestamp_lt, [METRIC_GROUPINGS[grouping]]: value } : undefined;
  return (
    <Card className="overflow-x-auto">
      <Table aria-label={`By ${heading.toLowerCase()}`} className="[&_tr:last-child_td]:border-b-0">
        <thead>
          <tr>
            <HeaderCell>{heading}</HeaderCell>
            {FIGURES.map(({ title }) => (
              <HeaderCell key={title} className="text-right!">
                {title}
              </HeaderCell>
            ))}
          </tr>
        </thead>
        <tbody>
          {groups.map(({ id, label, colour, total, value }) => (
            <GroupRow key={id} label={label} colour={colour} total={total} filters={filtersFor(value)} />
          ))}
          {other && (
            <GroupRow label={`${countText(other.group_count)} more`} colour={OTHER_COLOUR} total={other.total} />
          )}
        </tbody>
      </Table>
    </Card>
  );
}

interface GroupRowProps {
  label: string;
  colour: string;
  total: Measures;
  /** Undefined when no filter of the log finds just these records. */
  filters?: GivenFilters;
}

function GroupRow({ label, colour, total, filters }: GroupRowProps): ReactElement {
  return (
    <Row>
      <Cell>
        <span className="flex max-w-44 items-center gap-2 sm:max-w-md">
          <Swatch colour={colour} />
          {filters ? (
            <Link href={auditHref(filters)} className="truncate font-medium hover:underline">
              {label}
            </Link>
          ) : (
            <span className="truncate text-muted">{label}</span>
          )}
        </span>
      </Cell>
      {FIGURES.map((figure) => {
        const value = figure.of(total);
        const text = figure.text(value);
        return (
          <Cell key={figure.title} className="whitespace-nowrap text-right tabular-nums">
            {value && filters && figure.filters ? (
              <Link
                href={auditHref({ ...filters, ...figure.filters })}
                aria-label={`${figure.title} of ${label}: ${text}`}
                className="inline-block min-w-6 py-0.5 text-accent-ink hover:underline"
              >
                {text}
              </Link>
            ) : (
              <span className="text-muted">{text}</span>
            )}
          </Cell>
        );
      })}
    </Row>
  );
}
