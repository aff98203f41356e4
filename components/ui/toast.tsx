"use client";

import clsx from "clsx";
import { CircleAlert, CircleCheck, X } from "lucide-react";
import { type ReactElement, useSyncExternalStore } from "react";
import { Button } from "./button";
import { TextLink } from "./link";
import { OVERLAY_CLASSES } from "./overlay";
import { createStore } from "./store";

interface Toast {
  id: number;
  message: string;
  tone: "success" | "danger";
  link?: { label: string; href: string };
}

const SUCCESS_SHOWN_MS = 5000;
// Long enough to reach the link by keyboard.
const LINK_SHOWN_MS = 15_000;
const MOST_SHOWN = 3;
const toasts = createStore<Toast[]>([]);
let lastId = 0;

/** Shows a short message that outlasts a navigation. A success fades; a failure stays until it is dismissed. */
export function toast(message: string, tone: Toast["tone"] = "success", link?: Toast["link"]): void {
  const id = ++lastId;
  const others = toasts.get().filter((shown) => shown.message !== message);
  toasts.set([...others, { id, message, tone, link }].slice(-MOST_SHOWN));
  if (tone === "success") setTimeout(() => dismiss(id), link ? LINK_SHOWN_MS : SUCCESS_SHOWN_MS);
}

function dismiss(id: number): void {
  toasts.set(toasts.get().filter((shown) => shown.id !== id));
}

export function Toaster(): ReactElement {
  const shown = useSyncExternalStore(toasts.subscribe, toasts.get, toasts.get);
  return (
    <section
      aria-label="Notifications"
      aria-live="polite"
      className="pointer-events-none fixed inset-x-4 bottom-18 z-60 flex flex-col items-center gap-2"
    >
      {shown.map(({ id, message, tone, link }) => (
        <div
          key={id}
          className={clsx(OVERLAY_CLASSES, "pointer-events-auto flex max-w-md items-center gap-2 py-2 pr-2 pl-3")}
        >
          {tone === "success" ? (
            <CircleCheck className="text-success-ink" />
          ) : (
            <CircleAlert className="text-danger-ink" />
          )}
          <p className="wrap-anywhere font-medium">{message}</p>
          {link && (
            <TextLink href={link.href} className="shrink-0 font-medium" onClick={() => dismiss(id)}>
              {link.label}
            </TextLink>
          )}
          <Button variant="ghost" size="icon-sm" aria-label="Dismiss" onClick={() => dismiss(id)}>
            <X className="size-3.5" />
          </Button>
        </div>
      ))}
    </section>
  );
}
