import { Copy } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { RelativeTime } from "@/components/approvals/relative-time";
import { Button } from "@/components/ui/button";
import { copyText } from "@/components/ui/copy-text";
import { Dialog, DialogClose, DialogContent } from "@/components/ui/dialog";
import { Input } from "@/components/ui/input";
import type { IssuedLink } from "@/lib/wire/people";

interface SecretDialogProps {
  label: string;
  description: ReactNode;
  secret: string;
  onClose(): void;
}

export function SecretDialog({ label, description, secret, onClose }: SecretDialogProps): ReactElement {
  return (
    <Dialog open onOpenChange={onClose}>
      <DialogContent
        size="md"
        title={`Copy the ${label.toLowerCase()} now`}
        description={description}
        onInteractOutside={(event) => event.preventDefault()}
        footer={
          <DialogClose asChild>
            <Button>Done</Button>
          </DialogClose>
        }
      >
        <div className="flex gap-2">
          <Input
            readOnly
            aria-label={label}
            value={secret}
            className="font-mono"
            onFocus={({ target }) => target.select()}
          />
          <Button variant="primary" onClick={() => copyText(secret)}>
            <Copy /> Copy
          </Button>
        </div>
        <p className="mt-2 text-muted text-xs">It is not shown again: Louver keeps only its hash.</p>
      </DialogContent>
    </Dialog>
  );
}

export function LinkDialog({
  label,
  link,
  onClose,
}: {
  label: string;
  link: IssuedLink;
  onClose(): void;
}): ReactElement {
  const description = (
    <>
      Louver sends no email. Give this to {link.email} privately, as whoever opens it chooses the password. It works
      once, and expires <RelativeTime timestamp={link.expires_at} />.
    </>
  );
  return (
    <SecretDialog label={label} description={description} secret={location.origin + link.path} onClose={onClose} />
  );
}
