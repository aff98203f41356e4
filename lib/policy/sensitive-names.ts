// Guesses from a name alone. They match whole words, so "passenger" holds no "pass" and "secretary" no "secret".
import { wordsOf } from "../views/labels.ts";

const SECRET = anyOf(
  "passwords?|passwd|pwd|pw|passphrase|passcode|pass (word|phrase|code)|(password|pass|pwd|pw) ?hash",
  "(user|db|admin|smtp|hashed|encrypted) pass|^pass$|^salt$|^pin( hash| digest)?$|(card|security|login) pin",
  "secrets?|credentials?|token|(access|refresh|auth|api|session) ?tokens?|jwt|authorization$|cookie$",
  "(api|access|secret|private|signing|encryption|session|auth|license|licence|ssh|master) ?keys?",
  "t?otp|(mfa|2fa) (seed|key|code)|(recovery|backup|verification|security|reset) codes?|security (answer|stamp)",
  "cvv|cvc|connection string",
);

const PERSONAL = anyOf(
  "e ?mails?|^mail$|(tele|cell|mobile)?phones?|^(tel|mobile)$|(tel|mobile|cell) (number|no)|fax",
  "(first|last|middle|given|family|full|maiden|legal|sur|fore|nick) ?name",
  "(customer|contact|employee|patient|person|recipient|holder|cardholder) name",
  "address(es)?|addr|street|post(al)? ?code|zip ?code|(^|billing |shipping )zip$|ip$",
  "birth ?(date|day|place)|of birth|dob|born on|gender|ethnicity|nationality|religion",
  "ssn|social security|national (id|insurance)|tax (id|number)|passport|drivers? licen[cs]e",
  "iban|(card|account|routing) (number|no)|credit card|bank account|salary|wage",
);

// These say something about a value without holding it: `token_count`, `is_email_verified`, `password_changed_at`.
const ABOUT_A_VALUE = anyOf(
  "^(is|has|use|uses|allow|show|send|require|requires|must|needs|num|max|min|total) ",
  " (id|at|on|date|time|count|type|kind|status|format|length|limit|usage|used|version|algorithm|policy)$",
  " (expires|expiry|expiration|ttl|attempts|changed|enabled|required|verified|confirmed|sent|opt (in|out))$",
  " (template|subject|notifications|provider)$",
);

// These end as such a name does, and yet hold the value itself.
const PERSONAL_ALL_THE_SAME = anyOf("(birth date|born on|(national|tax|passport|e ?mail) id)$");

const PEOPLE = anyOf(
  "((user|customer|client|employee|member|contact|patient|student|subscriber|person|profile)s?|people|staff)$",
);

/** Whether a column or a key so named is likely to hold a password, a token or a key. */
export function looksSecret(name: string): boolean {
  const phrase = phraseOf(name);
  return SECRET.test(phrase) && !ABOUT_A_VALUE.test(phrase);
}

/** Whether it is likely to hold personal data. A bare `name` does only in a table of people. */
export function looksPersonal(name: string, table = ""): boolean {
  const phrase = phraseOf(name);
  if (phrase === "name" || phrase === "display name") return PEOPLE.test(phraseOf(table));
  return PERSONAL_ALL_THE_SAME.test(phrase) || (PERSONAL.test(phrase) && !ABOUT_A_VALUE.test(phrase));
}

/** The words with one space between them, less punctuation and the number in `address2`. */
export function phraseOf(name: string): string {
  return wordsOf(name.replace(/[^\p{L}\d]+/gu, " "))
    .map((word) => word.replace(/\d+$/, ""))
    .filter((word) => word !== "")
    .join(" ");
}

function anyOf(...patterns: string[]): RegExp {
  return new RegExp(`\\b(${patterns.join("|")})\\b`);
}
