import { type ReactElement, useState } from "react";
import { RelativeTime } from "@/components/approvals/relative-time";
import { Code, Facts } from "@/components/audit/facts";
import { Panel } from "@/components/review/panel";
import { toast } from "@/components/ui/toast";
import { editsOf, metadataText } from "./access-draft";
import { ChangeDialog } from "./change-dialog";
import { DialogButton } from "./dialog-button";
import type { PersonProps } from "./people-actions";
import { RoleBadges } from "./role-badges";
import { useAccessForm } from "./use-access-form";
import { useChange } from "./use-change";

const NONE = <span className="text-muted">None</span>;

export function AccessPanel(props: PersonProps): ReactElement {
  const { person, locked } = props.detail;
  const metadata = Object.entries(person.metadata).map(([key, value]) => (
    <div key={key}>
      <Code>
        {key} = {metadataText(value)}
      </Code>
    </div>
  ));
  const edit = (
    <DialogButton size="sm" dialog={(close) => <AccessDialog {...props} onClose={close} />}>
      Edit access
    </DialogButton>
  );
  return (
    <Panel title="Access" actions={!locked && edit}>
      <Facts
        facts={[
          ["Roles", <RoleBadges key="roles" roles={person.roles} />],
          ["Tenant", person.tenant ?? NONE],
          ["User ID", person.user_id ?? person.email],
          ["Metadata", metadata.length > 0 ? metadata : NONE],
          ["Joined", <RelativeTime key="joined" timestamp={person.created_at} isPast />],
        ]}
      />
    </Panel>
  );
}

function AccessDialog({ detail, actions, onClose }: PersonProps & { onClose(): void }): ReactElement {
  // What the editor saw, however the page behind is reloaded.
  const [original] = useState(detail.person);
  const change = useChange(actions.update, () => {
    toast("Access saved");
    onClose();
  });
  const form = useAccessForm(original, detail.grantable, change);

  function submit(): void {
    const access = form.read();
    if (!access) return;
    const edits = editsOf(original, access);
    if (Object.keys(edits.data).length === 0) onClose();
    else void change.send({ email: original.email, ...edits });
  }

  return (
    <ChangeDialog
      title="Edit access"
      description={`It holds for ${original.email} from their next request.`}
      submitLabel="Save"
      change={change}
      onSubmit={submit}
      onClose={onClose}
    >
      {form.fields}
    </ChangeDialog>
  );
}
