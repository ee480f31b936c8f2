import type { Summary } from "./model";

export const algorithmTitles: Record<string, string> = {
  lr0: "LR(0)",
  slr: "SLR(1)",
  lalr: "LALR(1)",
  ielr: "IELR(1)",
  lr1: "LR(1)",
  ll1: "LL(1)",
};

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

export function conflictCount(summary: Summary): number {
  return summary.shiftReduce + summary.reduceReduce + (summary.ll1Conflicts ?? 0);
}

/** `LALR(1) · 6,451 states · no conflicts` */
export function verdictOf(summary: Summary): string {
  const title = algorithmTitles[summary.algorithm] ?? summary.algorithm;
  if (!summary.complete) return `${title} · building…`;
  const topDown = summary.algorithm === "ll1";
  if (topDown ? summary.ruleCount === 0 : summary.stateCount === 0) return `${title} · not analysed`;
  const size = topDown ? counted(summary.ruleCount, "rule") : counted(summary.stateCount, "state");
  const conflicts = conflictCount(summary);
  return `${title} · ${size} · ${conflicts === 0 ? "no conflicts" : counted(conflicts, "conflict")}`;
}

export function clipped(text: string, length: number): string {
  const characters = Array.from(text);
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join("")}…`;
}

/** The words that fit into `length`, at least one, and a count of the rest. */
export function fitted(words: string[], length: number): string {
  // A count must not take more room than the words that it stands for.
  const whole = words.join(" ");
  if (whole.length <= length + " … 1 more".length) return whole;
  let used = 0;
  const shown = words.filter((word, at) => (used += word.length + 1) <= length + 1 || at === 0);
  const text = clipped(shown.join(" "), length);
  return shown.length < words.length ? `${text} … ${words.length - shown.length} more` : text;
}
