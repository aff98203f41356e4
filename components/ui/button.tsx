import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";
import { Link } from "./link";

const VARIANTS = {
  primary: "bg-accent text-on-fill shadow-control hover:bg-accent-hover",
  secondary: "border border-line-strong bg-surface text-ink shadow-control hover:bg-hover",
  ghost: "text-muted hover:bg-hover hover:text-ink aria-expanded:bg-hover aria-expanded:text-ink",
  danger: "bg-danger text-on-fill shadow-control hover:bg-danger-hover",
};

const SIZES = {
  sm: "h-7 gap-1.5 px-2.5",
  md: "h-8 gap-1.5 px-3",
  lg: "h-9 gap-2 px-4",
  icon: "size-8",
  "icon-sm": "size-6",
};

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  /** The two `icon` sizes are square, and need an `aria-label`. */
  size?: keyof typeof SIZES;
  className?: string;
}

export function buttonClasses({ variant = "secondary", size = "md", className }: ButtonLook = {}): string {
  return clsx(
    "inline-flex shrink-0 select-none items-center justify-center whitespace-nowrap rounded-md font-medium text-sm",
    "disabled:pointer-events-none disabled:opacity-50 aria-disabled:pointer-events-none aria-disabled:opacity-50",
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

export interface ButtonProps extends ComponentProps<"button">, ButtonLook {
  /** Shows a spinner and ignores presses. Unlike `disabled`, it keeps the focus. */
  busy?: boolean;
}

export function Button({ variant, size, className, busy, onClick, children, ...rest }: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      aria-disabled={busy || undefined}
      className={buttonClasses({ variant, size, className })}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {busy && <LoaderCircle className="motion-safe:animate-spin" />}
      {children}
    </button>
  );
}

export function ButtonLink({
  variant,
  size,
  className,
  ...rest
}: ComponentProps<typeof Link> & ButtonLook): ReactElement {
  return <Link className={buttonClasses({ variant, size, className })} {...rest} />;
}
