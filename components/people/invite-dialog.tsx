import { type ReactElement, useState } from "react";
import type { BoundAction } from "@/components/review/use-action-query";
import { TextField } from "@/components/sign-in/text-field";
import type { Grantable, IssuedLink } from "@/lib/wire/people";
import { ChangeDialog } from "./change-dialog";
import { LinkDialog } from "./secret-dialog";
import { useAccessForm } from "./use-access-form";
import { useChange } from "./use-change";

interface InviteDialogProps {
  action: BoundAction;
  grantable: Grantable;
  onClose(): void;
}

export function InviteDialog({ action, grantable, onClose }: InviteDialogProps): ReactElement {
  const [email, setEmail] = useState("");
  const [link, setLink] = useState<IssuedLink>();
  const change = useChange(action, setLink);
  const form = useAccessForm({ roles: [], tenant: grantable.tenant, user_id: null, metadata: {} }, grantable, change);
  if (link) return <LinkDialog label="Invitation link" link={link} onClose={onClose} />;

  function submit(): void {
    const access = form.read();
    if (access) void change.send({ email, ...access });
  }

  return (
    <ChangeDialog
      title="Invite someone"
      description="You get a one-time link to give them."
      submitLabel="Create link"
      change={change}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField
        label="Email"
        type="email"
        autoComplete="off"
        required
        value={email}
        error={change.fieldMessage("email")}
        onChange={({ target }) => setEmail(target.value)}
      />
      {form.fields}
    </ChangeDialog>
  );
}
