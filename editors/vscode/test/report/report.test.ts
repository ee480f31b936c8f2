// The page of `report --format html` in a browser. Since it is the panel's code, this tests the views as well.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { after, before, test } from "node:test";
import type { Browser, Page } from "playwright-core";
import { launchBrowser, screenshot } from "../browser";

const folder = mkdtempSync(`${tmpdir()}/grammar-ls-`);
let browser: Browser;

before(async () => (browser = await launchBrowser()));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Any error of the page fails the test, and so does any request but for the page itself. */
function onReport(name: string, grammar: string, act: (page: Page) => Promise<void>): void {
  test(name, async () => {
    assert.ok(process.env.GLS_PROGRAM, "GLS_PROGRAM is not set; run this with ./dev test report");
    const { stdout, stderr } = spawnSync(process.env.GLS_PROGRAM, ["report", "--format", "html", "-"], {
      input: grammar,
      maxBuffer: 2 ** 27,
    });
    assert.ok(stdout.length > 0, String(stderr));
    writeFileSync(`${folder}/report.html`, stdout);
    const page = await browser.newPage({ viewport: { width: 900, height: 640 } });
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
    await page.goto(`file://${folder}/report.html`);
    await act(page).finally(() => screenshot(page, name));
    assert.deepEqual(faults, []);
    await page.close();
  });
}

async function show(page: Page, tab: string): Promise<void> {
  await page.getByRole("tab", { name: tab }).click();
  await page.locator("main[aria-busy=false]").waitFor();
}

async function savedPicture(page: Page): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByLabel("Save as SVG").click()]);
  return readFileSync(await download.path(), "utf8");
}

onReport("a small automaton is whole, and the keyboard works", "E -> E + E | id", async (page) => {
  await page.locator(".state.current.conflict").waitFor();
  assert.equal(await page.locator(".state").count(), 5);
  await page.getByRole("button", { name: "State 2" }).press("Enter");
  await page.locator(".state.current:focus", { hasText: "E → id •" }).waitFor();

  await page.getByRole("tab", { name: "Automaton" }).press("ArrowRight");
  await page.getByRole("grid").press("End");
  const row = page.locator(".row.selected", { hasText: "s3/r1" });
  const [label, cell] = [
    await row.getByRole("rowheader").boundingBox(),
    await row.locator(".value.contested").boundingBox(),
  ];
  const header = await page.getByRole("columnheader", { name: "+" }).boundingBox();
  assert.deepEqual([cell?.x, cell?.y], [header?.x, label?.y]);
});

const markup = "</script><img src=x>&amp;";
onReport("names stay text in every view", `E -> E '${markup}' E | '<!--'`, async (page) => {
  for (const tab of ["Automaton", "Table", "Sets", "Conflicts", "Rule"]) {
    await show(page, tab);
    assert.ok((await page.locator("main").textContent())?.includes(markup), tab);
    assert.equal(await page.locator("img").count(), 0);
  }
  const picture = await savedPicture(page);
  assert.ok(picture.includes("&lt;/script&gt;&lt;img src=x&gt;&amp;amp;"));
  assert.match(picture, /^<svg xmlns=.*<text [^>]*font-family=/s);
});

const diagrams: [grammar: string, stations: string][] = [
  ["S -> 'a' 'b'? 'c' ('d' | 'e')? 'f'", "a b c d e f"],
  ["S -> '(' ('x' (',' 'x')*)? ')'", "( x , x )"],
  ["S -> S ',' 'x' | 'x'", "x ,"],
  ["S -> S 'a' 'b' 'x' | 'x'", "S a b x x"],
];
for (const [grammar, stations] of diagrams) {
  onReport(`the diagram of ${grammar}`, grammar, async (page) => {
    await show(page, "Rule");
    assert.equal((await page.locator(".railroad text").allTextContents()).join(" "), stations);
  });
}

const words = Array.from({ length: 600 }, (_, index) => `'k${index}' A A A A A A A A 'end'`);
onReport("a large automaton is shown in parts", `S -> ${words.join(" | ")}\nA -> 'a'`, async (page) => {
  await page.getByText("6,003 states").waitFor();
  await page.getByText("595 more…").click();
  await page.getByText("589 more…").waitFor();
  await page.getByRole("button", { name: "State 2", exact: true }).click();
  await page.locator(".state", { hasText: "k0 A • A" }).waitFor();
  assert.ok((await page.locator(".state").count()) < 20);

  await show(page, "Table");
  await page.getByRole("grid").press("End");
  await page.getByRole("rowheader", { name: "6002" }).waitFor();
  assert.ok((await page.getByRole("row").count()) < 60);
});
