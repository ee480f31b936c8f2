import { type Child, link } from "../dom";

/** The first `most` entries, and a button that puts the rest in its place. */
export function longList<Entry>(entries: Entry[], most: number, show: (entry: Entry) => Node | string): Child[] {
  if (entries.length <= most + 1) return entries.map(show);
  const more = link(`… ${entries.length - most} more`, () => more.replaceWith(...entries.slice(most).map(show)), {
    class: "rest",
  });
  return [...entries.slice(0, most).map(show), more];
}
