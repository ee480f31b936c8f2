// usage: node build.mjs [report]
// Bundles the page of `report --format html` into dist/, and unless only that is asked for, the extension.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

/** The licences of the packages that went into a bundle, as a comment. */
function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const texts = [...folders].map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[sc]e/i.test(each));
    return `${name} (${license})\n${file ? readFileSync(`${folder}/${file}`, "utf8").replaceAll("\r", "") : ""}`;
  });
  return texts.length > 0 ? `/*\n${texts.join("\n").replaceAll("*/", "* /")}*/\n` : "";
}

function bundle(entry, options = { target: "es2022" }) {
  const common = {
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    legalComments: "none",
  };
  const { outputFiles, metafile } = buildSync({ ...common, ...options });
  return outputFiles[0].text + licencesOf(Object.keys(metafile.inputs));
}

/** The policy lets in this script and this style sheet, and nothing else. The program fills in the archive. */
function reportPage(script, style) {
  const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Grammar</title>
<style>${style}</style>
<body>
<noscript>This page needs JavaScript. For plain text, use grammar-ls report.</noscript>
<script type="application/json" id="archive">{{archive}}</script>
<script>${script}</script>
`;
}

const style = bundle("panel/panel.css");
mkdirSync("dist", { recursive: true });
writeFileSync("dist/report.html", reportPage(bundle("panel/report.ts"), style));
if (process.argv[2] !== "report") {
  writeFileSync("dist/panel.css", style);
  writeFileSync("dist/panel.js", bundle("panel/webview.ts"));
  writeFileSync(
    "dist/extension.js",
    bundle("src/extension.ts", { platform: "node", target: "node18", external: ["vscode"] }),
  );
}
