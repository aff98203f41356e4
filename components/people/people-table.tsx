import type { ReactElement } from "react";
import { Badge } from "@/components/ui/badge";
import { TextLink } from "@/components/ui/link";
import { Cell, HeaderCell, Row, Table } from "@/components/ui/table";
import type { Person } from "@/lib/wire/people";
import { RoleBadges } from "./role-badges";

const HEADERS = ["Email", "Roles", "Tenant", "User ID", "Two-step", "Status"];

export function PeopleTable({ people, hrefOf }: { people: Person[]; hrefOf(email: string): string }): ReactElement {
  return (
    <div className="-mb-px overflow-x-auto">
      <Table aria-label="People">
        <thead>
          <tr>
            {HEADERS.map((header) => (
              <HeaderCell key={header}>{header}</HeaderCell>
            ))}
          </tr>
        </thead>
        <tbody>
          {people.map(({ email, roles, tenant, user_id, totp, disabled }) => (
            <Row key={email}>
              <Cell>
                <TextLink href={hrefOf(email)} className="font-medium">
                  {email}
                </TextLink>
              </Cell>
              <Cell className="py-1.5">
                <RoleBadges roles={roles} />
              </Cell>
              <Cell>{tenant}</Cell>
              <Cell>{user_id}</Cell>
              <Cell className="text-muted">{totp ? "On" : "Off"}</Cell>
              <Cell>
                {disabled ? <Badge tone="warning">Disabled</Badge> : <span className="text-muted">Active</span>}
              </Cell>
            </Row>
          ))}
        </tbody>
      </Table>
    </div>
  );
}
