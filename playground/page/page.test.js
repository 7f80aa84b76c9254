// Uses the playground in Chromium. PLAYGROUND is the folder that was built. Screenshots go to SCREENSHOTS, if that is set.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";

const folder = process.env.PLAYGROUND;
const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const server = createServer((request, response) => {
  const name = basename(request.url) || "index.html";
  response.setHeader("Content-Type", types[extname(name)] ?? "application/octet-stream");
  response.end(readFileSync(join(folder, name)));
});
let browser, home;

before(async () => {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  home = `http://127.0.0.1:${server.address().port}/`;
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim() });
});
after(async () => {
  await browser.close();
  server.close();
});

async function visit(t, fragment = "", options = {}) {
  const page = await browser.newPage(options);
  const faults = [];
  page.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(home) || faults.push(request.url()));
  t.after(() => page.close().then(() => assert.deepEqual(faults, [])));
  await page.goto(home + fragment);
  const user = {
    page,
    ready: () => page.locator("#status", { hasText: "Ready" }).waitFor(),
    sees: (text) => page.locator("#output", { hasText: text }).waitFor(),
    program: () => page.locator(".cm-content").innerText(),
    type: (line) => page.fill("#entry", line).then(() => page.press("#entry", "Enter")),
    enter: (line, text) => user.type(line).then(() => user.sees(text)).then(user.ready),
    press: (name) => page.getByRole("button", { name, exact: true }).press("Enter"),
    shoot: (name) => process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true }),
  };
  await user.ready();
  return user;
}

test("the download is at most 6 MB", () => {
  assert.ok(readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0) <= 6e6);
});

test("values come on request, and a search can be stopped and resumed", async (t) => {
  const user = await visit(t);
  await user.enter("10 * (11 ? 22)", "110");
  assert.doesNotMatch(await user.page.innerText("#output"), /220/);
  await user.press("More");
  await user.sees("220").then(user.ready);
  await user.enter("length [1 ..] ? 6 * 7", "42");
  await user.press("More");
  await user.page.waitForTimeout(300);
  await user.press("Stop");
  await user.sees(":more goes on").then(user.ready);

  await user.type("mapM_ print [1 ..]");
  await user.sees("\n1000");
  await user.page.keyboard.press("Escape");
  await user.ready();
  await user.type("3 ^ (2 ^ 28) > 0");
  await user.page.waitForTimeout(500);
  await user.press("Stop");
  await user.ready();
  await user.enter("map (* 3) (permute [111])", "[333]");
});

test("the menus set the strategy and the semantics", async (t) => {
  const user = await visit(t);
  await user.page.selectOption("#semantics", "run-time");
  await user.enter(":eval (\\x -> x + x) (100 ? 201)", "301");
  await user.page.selectOption("#strategy", "dfs");
  await user.enter(":set timeout 100ms", "100ms");
  await user.enter("length [1 ..] ? 42", "the time limit of 100ms");
  await user.enter(":set strategy bfs", "bfs");
  await user.enter("6 * 7 + 1000", "1042");
  assert.equal(await user.page.inputValue("#strategy"), "bfs");
});

test("the examples, with :why, :debug and the pictures", async (t) => {
  const user = await visit(t);
  await user.page.selectOption("#examples", "Route");
  await user.page.press("#entry", "Enter");
  await user.sees("[Kiel,Hamburg").then(user.ready);
  await user.press("Why");
  await user.sees("1 branch failed").then(user.ready);

  await user.page.selectOption("#examples", "Order");
  await user.page.press("#entry", "Enter");
  await user.sees("? ");
  await user.enter("q", "| q");

  await user.page.selectOption("#examples", "Sort");
  await user.enter(":tree -limit 9 insert 0 [1, 2]", ":tree");
  await user.page.keyboard.press("End");
  assert.ok((await user.page.locator("section:visible rect").count()) >= 5);
  await user.shoot("tree");
  await user.press("Graph");
  await user.sees(":graph insert").then(user.ready);
  await user.press("Forward");
  assert.match(await user.page.innerText("#position"), /^1 of \d+/);
});

test("the keyboard reaches the editor and leaves it, errors are marked, and the text survives", async (t) => {
  const user = await visit(t, "", { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  const { keyboard } = user.page;
  for (let i = 0; i < 5; i++) await keyboard.press("Tab");
  await keyboard.press("Control+A");
  await keyboard.insertText('f :: (String, Int)\nf = ("😀", lenght [])');
  assert.equal(await user.page.innerText(".cm-lintRange-error"), "lenght");
  for (let i = 0; i < 2; i++) await keyboard.press("Tab");
  await keyboard.type("f\n");
  await user.sees("Did you mean `length`?");
  assert.ok(await user.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await user.shoot("phone");
  await user.page.reload();
  assert.match(await user.program(), /lenght/);

  await user.page.goto(`${home}#program=g+%3D+1`);
  await user.page.locator(".cm-content", { hasText: "g = 1" }).waitFor();
  await user.page.selectOption("#examples", "My previous text");
  assert.match(await user.program(), /lenght/);
});

test("a link runs nothing, and markup stays text", async (t) => {
  const program = 'tag :: String\ntag = "<img src=x></svg><b>"';
  const user = await visit(t, `#${new URLSearchParams({ program, entry: "putStrLn tag" })}`, { permissions: ["clipboard-read", "clipboard-write"] });
  assert.equal(await user.page.innerText("#output"), "");
  await user.press("Copy a link");
  const link = await user.page.evaluate(() => navigator.clipboard.readText());
  assert.equal(new URLSearchParams(new URL(link).hash.slice(1)).get("program"), program);
  await user.page.press("#entry", "Enter");
  await user.sees("<img src=x>").then(user.ready);
  await user.enter(':tree tag ? "<b>"', ":tree");
  assert.equal(await user.page.locator("main img[src], main b").count(), 0);
  await user.type("getLine >>= putStrLn . reverse");
  await user.page.waitForTimeout(500);
  await user.enter("abc", "cba");
});
