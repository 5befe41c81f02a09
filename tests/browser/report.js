// Appended to the report of markup.ora. It uses the page as a reader would, and logs the result.
"use strict";

(async () => {
  const $ = (selector) => document.querySelector(selector);
  const $$ = (selector) => [...document.querySelectorAll(selector)];
  const texts = (selector) => $$(selector).map((element) => element.textContent.trim());
  const press = (key, more) => document.body.dispatchEvent(
    new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true, ...more }));
  const moved = () => new Promise((done) => addEventListener("hashchange", done, { once: true }));
  const shown = () => $$(".execution").filter((section) => section.offsetParent).map((section) => section.id);
  const failures = [];
  const expect = (what, got, wanted) => {
    if (JSON.stringify(got) !== JSON.stringify(wanted))
      failures.push(`${what}: ${JSON.stringify(got)}, not ${JSON.stringify(wanted)}`);
  };
  const brightness = (colour) => colour.match(/\d+/g).slice(0, 3).reduce((sum, n) => sum + Number(n), 0) / 3;
  const inView = (element) => {
    const box = element.getBoundingClientRect();
    return box.top >= 0 && box.bottom <= innerHeight && box.left >= 0 && box.right <= innerWidth;
  };
  const image = `"<img src=x onerror='window.injected = true'>"`;
  const closing = '"</svg><\/script><b>&lt;\\\\N"';
  const wanted = new URLSearchParams(location.search);

  expect("the width", innerWidth < 400, wanted.has("narrow"));
  expect("the execution in the URL", shown(), ["violation-2"]);
  expect("the step in the URL", texts(".steps .now code"), ["done := 1"]);
  expect("the source, after a character of two code units", texts("mark"), ["done := 1"]);
  expect("the node", texts("svg .now"), ["done := 1"]);
  expect("the nodes to come", texts("svg .node.later"), ["done? = 1"]);
  expect("the mark is in view", inView($("mark")), true);
  expect("no scrolling sideways", document.documentElement.scrollWidth <= innerWidth, true);

  expect("no markup ran", window.injected, undefined);
  expect("no markup made elements", $$("img, b").length, 0);
  expect("the scripts", $$("script").length, 2);
  expect("nothing was fetched", performance.getEntriesByType("resource").length, 0);
  expect("the outcomes", texts("#outcomes li code"), [closing, image]);
  expect("the verdicts", texts("#verdicts code"), [`never ${image}`, "bubble"]);
  expect("a label", texts("#violation-2 .node").includes(`note = Ref(${closing})`), true);
  expect("a comment", texts(".line")[0].endsWith("true<\/script> <\!-- &amp;"), true);
  expect("the ids are distinct", new Set($$("[id]").map((element) => element.id)).size, $$("[id]").length);

  const dark = wanted.has("dark");
  expect("the page is dark", brightness(getComputedStyle(document.body).backgroundColor) < 128, dark);
  for (const node of $$("#violation-2 .node")) {
    expect("a node is dark", brightness(getComputedStyle(node.querySelector("path")).fill) < 128, dark);
    expect("its text is dark", brightness(getComputedStyle(node.querySelector("text")).fill) < 128, !dark);
  }

  const source = $("#source").textContent;
  press("ArrowLeft");
  expect("the URL after a step back", location.hash, "#violation-2/3");
  expect("its source", texts("mark"), [`note := ${image}`]);
  expect("its node", texts("svg .now"), [`note := ${image}`]);
  press("ArrowLeft", { altKey: true });
  expect("the browser keeps its own keys", location.hash, "#violation-2/3");
  press("Home");
  expect("at the start", [location.hash, $$(".now, .later, mark").length], ["#violation-2", 0]);
  expect("the source is as it was", $("#source").textContent, source);
  press("ArrowRight");
  expect("a transaction's box", texts("svg .cluster.now"), ["t1 running"]);
  press("End");
  press("ArrowRight");
  expect("at the end", location.hash, "#violation-2/5");
  press("n");
  expect("the next execution", [location.hash, shown()], ["#outcome-1", ["outcome-1"]]);
  $("#forward").click();
  expect("the button", location.hash, "#outcome-1/1");
  $("#outcomes li:last-child a").click();
  expect("an outcome's link", shown(), ["outcome-2"]);
  $$("#outcome-2 .steps a")[1].click();
  await moved();
  expect("a step's link", $("#place").textContent.startsWith("Step 2 of"), true);
  location.hash = "#violation-2/999";
  await moved();
  expect("a step past the end", texts(".steps .now code"), ["in t1: done? = 1"]);
  $$("#violation-2 .node").find((node) => node.textContent.trim() === "done := 1")
    .dispatchEvent(new MouseEvent("click"));
  expect("a click on a node", location.hash, "#violation-2/4");

  const holdings = () => $$("#violation-2 .holdings div").map((entry) => entry.textContent + (entry.className ? "!" : ""));
  expect("what the resources hold, and what is new", holdings().filter((text) => text.startsWith("done")), ["done1!"]);
  press("ArrowLeft");
  expect("what they held before", holdings().filter((text) => text.startsWith("done")), ["done0"]);

  const [pane, svg] = [$("#violation-2 figure.graph"), $("#violation-2 svg")];
  const width = () => svg.getBoundingClientRect().width;
  const fitted = width();
  expect("the graph fits its pane", pane.scrollWidth <= pane.clientWidth, true);
  for (let i = 0; i < 12; i++) press("+", { shiftKey: true });
  expect("it zooms in", [width() > 2 * fitted, pane.scrollWidth > pane.clientWidth], [true, true]);
  for (const key of ["End", "ArrowLeft", "ArrowLeft"]) {
    press(key);
    const [node, box] = [$("svg .node.now"), pane].map((element) => element.getBoundingClientRect());
    expect("it follows the step", node.bottom > box.top && node.top < box.bottom && node.right > box.left && node.left < box.right, true);
  }
  $("#fit").click();
  expect("it fits again", Math.abs(width() - fitted) < 1, true);
  $("#fit").click();
  expect("all of it is in view", pane.scrollHeight <= pane.clientHeight + 1, true);
  press("0");

  console.log(failures.length === 0 ? "RESULT passed" : `RESULT failed: ${failures.join("; ")}`);
})();
