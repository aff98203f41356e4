import { describe, expect, it } from "vitest";
import { looksPersonal, looksSecret } from "./sensitive-names.ts";

const names = (text) => text.trim().split(/\s+/);

describe("looksSecret", () => {
  it.each(
    names(`password password_hash PasswordHash passwordhash encrypted_password password2 PASSWD user.password api_key
      apiKey APIKey api_secret token reset_password_token refreshToken X-Api-Key Authorization private_key totp_secret
      recovery_codes salt pin cvv`),
  )("takes %s for a secret", (name) => expect(looksSecret(name)).toBe(true));

  it.each(
    names(`token_count input_tokens passenger passport compass boarding_pass secretary tokenizer token_id key sort_key
      public_key commit_hash password_changed_at has_password token_expires_at salt_grams shipping pinned email`),
  )("does not take %s for one", (name) => expect(looksSecret(name)).toBe(false));
});

describe("looksPersonal", () => {
  it.each(
    names(`email Email e_mail contactEmail phone phone_number Fax FirstName last_name surname BillingAddress address2
      address.street BillingPostalCode zip BirthDate date_of_birth ssn tax_id passport_number last_login_ip iban salary`),
  )("takes %s for personal data", (name) => expect(looksPersonal(name)).toBe(true));

  it.each(
    names(`Track.Name name product_name file_name passenger microphone automobile address_id email_verified
      is_email_public email_sent_at phone_type zip_file HireDate country Composer description membership`),
  )("does not take %s for it", (name) => expect(looksPersonal(name)).toBe(false));

  it("takes a bare name for personal data only in a table of people", () => {
    const tables = ["customers", "app_user", "Track", "user_groups"];
    expect(tables.filter((table) => looksPersonal("Name", table))).toEqual(["customers", "app_user"]);
  });
});
