import type { LucideIcon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { Button } from "@/components/ui/button";
import { Popover, PopoverContent, PopoverTrigger } from "@/components/ui/popover";

export interface QuestionPopoverProps {
  icon: LucideIcon;
  question: string;
  children(close: () => void): ReactElement;
}

export function QuestionPopover({ icon: Icon, question, children }: QuestionPopoverProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <Popover open={isOpen} onOpenChange={setOpen}>
      <PopoverTrigger asChild>
        <Button variant="ghost" size="sm">
          <Icon /> {question}
        </Button>
      </PopoverTrigger>
      <PopoverContent aria-label={question} align="end" className="w-80 p-3">
        {isOpen && children(() => setOpen(false))}
      </PopoverContent>
    </Popover>
  );
}
