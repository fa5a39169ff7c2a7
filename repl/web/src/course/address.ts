// Places in the course as fragments, such as #manual=language&at=limits.
import type { Link } from "./data";

export function addressOf({ to, name, anchor }: Link): string {
  if (to === "web") {
    return name;
  }
  const fields = new URLSearchParams({ [to]: name, ...(anchor ? { at: anchor } : {}) });
  return `#${fields.toString().replaceAll("%2F", "/")}`;
}

/** Returns the page that a fragment names. That of an example is the list of them, since only a click opens one. */
export function pageAt(fragment: string): Link | undefined {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  for (const to of ["lesson", "manual", "example"] as const) {
    const name = fields.get(to);
    if (name !== null) {
      return { to, name, anchor: fields.get("at") ?? undefined };
    }
  }
  return undefined;
}
