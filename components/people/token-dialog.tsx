import { type ReactElement, useState } from "react";
import type { BoundAction } from "@/components/review/use-action-query";
import { TextField } from "@/components/sign-in/text-field";
import { Select } from "@/components/ui/select";
import type { IssuedToken } from "@/lib/wire/people";
import { ChangeDialog } from "./change-dialog";
import { SecretDialog } from "./secret-dialog";
import { useChange } from "./use-change";

const DAYS = [1, 7, 30, 90, 365];

interface TokenDialogProps {
  email: string;
  action: BoundAction;
  onClose(): void;
}

export function TokenDialog({ email, action, onClose }: TokenDialogProps): ReactElement {
  const [name, setName] = useState("");
  const [expires, setExpires] = useState("90d");
  const [issued, setIssued] = useState<IssuedToken>();
  const change = useChange(action, setIssued);
  if (issued) {
    const description = "Send it in the header Authorization: Bearer, followed by the token.";
    return <SecretDialog label="Token" description={description} secret={issued.token} onClose={onClose} />;
  }
  return (
    <ChangeDialog
      title="New API token"
      description={`It acts as ${email}, in whatever roles they hold when it is used.`}
      submitLabel="Create token"
      change={change}
      onSubmit={() => change.send({ email, name: name.trim(), expires: expires || undefined })}
      onClose={onClose}
    >
      <TextField
        label="Name"
        autoComplete="off"
        required
        hint="What it is for."
        value={name}
        error={change.fieldMessage("name")}
        onChange={({ target }) => setName(target.value)}
      />
      <label className="flex flex-col gap-1.5">
        <span className="font-medium">Expires</span>
        <Select value={expires} onChange={({ target }) => setExpires(target.value)}>
          {DAYS.map((days) => (
            <option key={days} value={`${days}d`}>
              {days === 1 ? "In a day" : `In ${days} days`}
            </option>
          ))}
          <option value="">Never</option>
        </Select>
      </label>
    </ChangeDialog>
  );
}
