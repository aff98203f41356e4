import { createHash, randomBytes } from "node:crypto";

/** 256 random bits as URL-safe text. */
export function randomToken(): string {
  return randomBytes(32).toString("base64url");
}

/** What the database holds in place of a token. Tokens are long and random, so a fast hash is enough. */
export function tokenHash(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

export function randomPassword(): string {
  return randomBytes(18).toString("base64url");
}

export async function hashPassword(password: string): Promise<string> {
  // Loaded on first use: most commands never hash a password.
  const crypto = await import("better-auth/crypto");
  return crypto.hashPassword(password);
}

export async function verifyPassword(hash: string, password: string): Promise<boolean> {
  const crypto = await import("better-auth/crypto");
  return crypto.verifyPassword({ hash, password });
}
