import { Choice, Diagram, NonTerminal, OneOrMore, type Part, Sequence, Skip, Terminal } from "railroad-diagrams";
import { classes, clickable, svg, widthOf } from "../dom";
import type { Grammar } from "../grammar";
import type { SymbolId } from "../model";
import { clipped } from "../wording";
import type { Drawing } from "./canvas";
import { isNothing, type Track, Tracks } from "./track";

const titleHeight = 10;

// In a diagram that is wider than the panel, short alternatives would be out of sight.
Diagram.INTERNAL_ALIGNMENT = "left";

function labelOf(grammar: Grammar, symbol: SymbolId): string {
  return clipped(grammar.name(symbol), 40);
}

/** The library writes its labels as markup, so it is given the symbols' numbers and never their names. */
function partOf(grammar: Grammar, track: Track): Part {
  if (isNothing(track)) return new Skip();
  if (track.kind === "loop") return new OneOrMore(partOf(grammar, track.body), partOf(grammar, track.separator));
  if (track.kind === "symbol") {
    const box = new (grammar.isTerminal(track.symbol) ? Terminal : NonTerminal)(String(track.symbol));
    box.width = widthOf(labelOf(grammar, track.symbol)) + 18;
    return box;
  }
  const parts = track.parts.map((part) => partOf(grammar, part));
  if (track.kind === "sequence") return new Sequence(parts);
  const straight = track.parts.findIndex((part) => !isNothing(part));
  return new Choice(Math.max(0, straight), parts);
}

export function drawRailroad(grammar: Grammar, nonterminal: SymbolId, onSymbol: (symbol: SymbolId) => void): Drawing {
  const diagram = new Diagram([partOf(grammar, new Tracks(grammar).of(nonterminal))]).toSVG();
  diagram.querySelectorAll("text").forEach((text, index) => {
    const symbol = Number(text.textContent);
    text.textContent = labelOf(grammar, symbol);
    text.setAttribute("class", "middle");
    const box = text.parentNode as SVGGElement;
    box.setAttribute("class", classes({ node: true, token: grammar.isTerminal(symbol) }));
    clickable(box, `station ${index}`, grammar.name(symbol), () => onSymbol(symbol));
  });
  const title = labelOf(grammar, nonterminal);
  return {
    shapes: svg(
      "g",
      {},
      svg("text", { class: "title", x: 20, y: titleHeight }, title),
      svg("g", { class: "railroad", transform: `translate(0 ${titleHeight})` }, ...diagram.children),
    ),
    width: Math.max(Number(diagram.getAttribute("width")), widthOf(title) + 20),
    height: Number(diagram.getAttribute("height")) + titleHeight,
  };
}
