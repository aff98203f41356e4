import { type ReactElement, useId } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import type { RoleChoice } from "@/lib/wire/sign-in";

interface RoleChoicesProps {
  roles: RoleChoice[];
  /** In the order that they were ticked. */
  chosen: string[];
  error: string | undefined;
  /** In place of the usual one, which speaks to whoever will hold the roles. */
  note?: string;
  onChange(chosen: string[]): void;
}

export function RoleChoices({ roles, chosen, error, note, onChange }: RoleChoicesProps): ReactElement {
  const id = useId();
  return (
    <fieldset className="min-w-0" aria-describedby={`${id}-note`}>
      <legend className="mb-1.5 font-medium">Roles</legend>
      <div className="max-h-72 divide-y overflow-y-auto rounded-md border border-line-strong">
        {roles.map(({ name, description }, index) => (
          <label key={name} htmlFor={`${id}-${index}`} className="flex cursor-pointer gap-2.5 px-3 py-2 hover:bg-hover">
            <Checkbox
              id={`${id}-${index}`}
              className="mt-0.5"
              checked={chosen.includes(name)}
              onChange={({ target }) =>
                onChange(target.checked ? [...chosen, name] : chosen.filter((role) => role !== name))
              }
            />
            <span className="wrap-anywhere min-w-0">
              <span className="block font-medium">{name}</span>
              {description && <span className="block text-muted text-xs">{description}</span>}
            </span>
          </label>
        ))}
      </div>
      {error ? (
        <p id={`${id}-note`} role="alert" className="mt-1.5 text-danger-ink text-xs">
          {error}
        </p>
      ) : (
        <p id={`${id}-note`} className="mt-1.5 text-muted text-xs">
          {note ?? `You act in one role at a time${chosen.length > 1 ? `, starting as ${chosen[0]}` : ""}.`}
        </p>
      )}
    </fieldset>
  );
}
