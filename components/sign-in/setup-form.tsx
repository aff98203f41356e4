"use client";

import { type ReactElement, useState } from "react";
import { PASSWORD_LENGTH, type SetupOptions } from "@/lib/wire/sign-in";
import { AuthForm } from "./auth-form";
import { RoleChoices } from "./role-choices";
import { TextField } from "./text-field";
import { useAuthRequest } from "./use-auth-request";

export function SetupForm({ token, options }: { token: string; options: SetupOptions }): ReactElement {
  const request = useAuthRequest("setup", () => window.location.replace("/"));
  const [roles, setRoles] = useState(options.default_role === null ? [] : [options.default_role]);
  const scopedRole = options.roles.find((role) => role.needs_tenant && roles.includes(role.name));

  function toBody(entered: FormData): object {
    const tenant = String(entered.get("tenant")).trim() || null;
    return { token, email: entered.get("email"), password: entered.get("password"), roles, tenant };
  }

  return (
    <AuthForm request={request} toBody={toBody} submitLabel="Create user and sign in">
      <TextField
        label="Email"
        name="email"
        type="email"
        autoComplete="username"
        required
        autoFocus
        error={request.fieldMessage("email")}
      />
      <TextField
        label="Password"
        name="password"
        type="password"
        autoComplete="new-password"
        required
        hint={`At least ${PASSWORD_LENGTH.min} characters.`}
        error={request.fieldMessage("password")}
      />
      <RoleChoices roles={options.roles} chosen={roles} onChange={setRoles} error={request.fieldMessage("roles")} />
      <TextField
        label="Tenant (optional)"
        name="tenant"
        autoComplete="off"
        hint={
          scopedRole
            ? `The ${scopedRole.name} role is scoped by tenant. Without one, it can't open the scoped models.`
            : "For a policy that scopes rows by tenant."
        }
        error={request.fieldMessage("tenant")}
      />
    </AuthForm>
  );
}
