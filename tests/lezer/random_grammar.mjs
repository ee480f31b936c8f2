// Small Lezer grammars from a seed. Each seed turns on a few features, so that many grammars pass the
// generator's early stages and reach its later ones.

export function randomGrammar(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((((state ^ (state >>> 15)) >>> 0) / 2 ** 32) * bound);
  };
  const chance = (percent) => below(100) < percent;
  const pick = (choices) => choices[below(choices.length)];
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, at) => make(at));

  const has = {
    precedence: chance(50),
    ambiguity: chance(40),
    cuts: chance(25),
    templates: chance(35),
    skips: chance(35),
    tokens: chance(45),
    local: chance(10),
    external: chance(15),
  };
  const rules = some(2, 6, (at) => (chance(50) ? "R" : "r") + at);
  const tokens = has.tokens ? some(1, 3, (at) => "K" + at) : [];
  const literals = has.tokens ? ["a", "b", "ab", "x", "y", "z", "+", "++"] : [..."abcdefg"].slice(below(5));
  const markers = [
    ...(has.precedence ? ["!p", "!q", "!r"] : []),
    ...(has.ambiguity ? ["~m", "~m", "~n"] : []),
    ...(has.cuts ? ["!c", "!d"] : []),
  ];

  const literal = () => `"${pick(literals)}"`;
  const terminal = () => {
    if (has.external && chance(15)) return pick(["X", "Y"]);
    if (has.skips && chance(1)) return '" "';
    if (!has.tokens || chance(55)) return literal();
    return chance(70) ? pick(tokens) : `@specialize<${pick(tokens)}, ${literal()}>`;
  };
  const atom = (depth) => {
    if (depth > 0 && chance(12)) return `(${choice(depth - 1)})`;
    if (depth > 0 && chance(5)) return `${pick(["In", "in"])} { ${choice(depth - 1)} }`;
    if (depth > 0 && has.templates && chance(15)) return `${pick(["list", "Pair", "same"])}<${sequence(0)}>`;
    if (has.local && chance(10)) return "Text";
    return chance(40) ? pick(rules) : terminal();
  };
  const marker = () => (markers.length > 0 && chance(30) ? ` ${pick(markers)} ` : " ");
  const item = (depth) => atom(depth) + (chance(12) ? pick(["?", "?", "*", "+"]) : "");
  const sequence = (depth) => some(1, pick([1, 2, 3]), () => marker() + item(depth)).join("") + marker();
  const choice = (depth) => some(1, 2, () => sequence(depth)).join("|");

  const pattern = (depth) => {
    if (depth > 0 && chance(30)) return `(${pattern(depth - 1)} | ${pattern(depth - 1)})`;
    if (depth > 0 && chance(40)) return `${pattern(depth - 1)} ${pattern(depth - 1)}${pick(["", "?", "*"])}`;
    if (depth > 0 && chance(30)) return `(${pattern(depth - 1)})+`;
    return pick([literal(), literal(), "$[a-b]", "$[0-9]", "$[x-z]", "@digit", "![a-z+ #]", "$[\\u{1f600}-\\u{1f9ff}]"]);
  };
  const token = () => (chance(60) ? pick(tokens) : literal());

  // Most rules use the next one. A last alternative without rules makes each of them derive something.
  const rule = (name, at) => {
    const props = chance(20) ? `[${pick(["@inline", "@inline", "@export", "@dynamicPrecedence=1", "@name=N"])}]` : "";
    if (chance(at + 1 < rules.length ? 10 : 50)) return `${name}${props} { ${some(0, 2, () => marker() + terminal()).join("")}${marker()}}`;
    const branches = some(0, 1, () => sequence(1));
    const maybe = () => (chance(50) ? marker() + item(0) : "");
    if (at + 1 < rules.length) branches.push(maybe() + marker() + rules[at + 1] + maybe() + marker());
    const text = `${name}${props} {${[...branches, marker() + terminal() + marker()].join("|")}}`;
    return has.skips && chance(25) ? `@skip { ${pick(["", '"#"', '" "'])} } { ${text} }` : text;
  };
  const lines = [`@top T {${marker()}${rules[0]}${chance(50) ? sequence(1) : marker()}}`, ...rules.map(rule)];
  if (chance(15)) lines.push(`@top U {${choice(1)}}`);
  const level = (name) => name + pick(["", " @left", " @left", " @right"]);
  lines.push(`@precedence { c @cut, ${level("p")}, ${level("q")}, d @cut, ${level("r")} }`);
  if (has.templates) {
    lines.push(`list<e> { e (${marker()}"," e)* }`, `Pair<e> { "(" e${marker()}e ")" }`, `same<e> {${marker()}e }`);
  }
  if (has.skips) lines.push(chance(70) ? '@skip { " " }' : '@skip { " " | Note } @skip {} { Note { "#" "!"* "#" } }');
  if (has.tokens) {
    const definitions = tokens.map((name) => `${name} { ${pattern(2)} }`);
    const orders = some(0, 3, () => `@precedence { ${[...new Set(some(2, 4, token))].join(", ")} }`);
    const conflicts = chance(15) ? [`@conflict { K0, ${literal()} }`] : [];
    lines.push(`@tokens { ${[...definitions, ...orders, ...conflicts].join("\n  ")} }`);
  }
  if (has.external) lines.push(`@external tokens x from "./x" { X, Y ${chance(40) ? "@conflict { K0 }" : ""} }`);
  if (has.local) {
    const order = chance(70) ? "@precedence { end, escape }" : "";
    lines.push(`@local tokens { end { "'" } escape { ${pick(["\"''\"", '"%" _'])} } ${order} @else content }`);
    lines.push(`@skip { ${chance(85) ? "" : '" "'} } { Text { "<" (content | escape)* end${chance(15) ? "?" : ""} } }`);
  }
  return lines.join("\n") + "\n";
}
