// @ts-check
// Steps through the report's executions. The place is kept in the URL, as #outcome-2/5, and
// everything that is shown follows from it. With no script the page shows every execution.
"use strict";

/** @typedef {{execution: number, step: number}} Place Step 0 is the whole execution. */

/** @type {(selector: string, within?: ParentNode) => HTMLElement[]} */
const all = (selector, within = document) =>
  /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

const executions = all(".execution");
const choice = /** @type {HTMLSelectElement} */ (all("#choice")[0]);
/** @type {Place} */
let place = { execution: 0, step: 0 };

/** @type {(execution: number) => HTMLElement[]} */
const stepsOf = (execution) => all(".steps [data-parts]", executions[execution]);

/** @type {(step: HTMLElement) => HTMLElement[]} Its nodes and its box in the graph. */
const partsOf = (step) =>
  (step.dataset.parts ?? "").split(" ").flatMap((id) => document.getElementById(id) ?? []);

/**
 * Scrolls the pane, but never the page, until the element is in view.
 * @param {Element | undefined} element
 */
function reveal(element) {
  const pane = element?.closest("pre, .steps, figure.graph");
  if (!element || !pane) return;
  const inner = element.getBoundingClientRect();
  const outer = pane.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom)
    pane.scrollTop += inner.top - outer.top - Math.max(0, (outer.height - inner.height) / 2);
  if (inner.left < outer.left || inner.right > outer.right)
    pane.scrollLeft += inner.left - outer.left - Math.max(0, (outer.width - inner.width) / 2);
}

/** @param {HTMLElement | undefined} step */
function markSource(step) {
  for (const line of all(".line:has(mark)")) line.replaceChildren(line.textContent ?? "");
  const file = document.getElementById(step?.dataset.file ?? "");
  if (!step || !file) return;
  const [firstLine, firstColumn, lastLine, lastColumn] = (step.dataset.span ?? "").split(" ").map(Number);
  all(".line", file).slice(firstLine - 1, lastLine).forEach((line, i) => {
    const characters = [...(line.textContent ?? "")]; // columns count code points
    const from = i === 0 ? firstColumn - 1 : 0;
    const to = firstLine + i === lastLine ? lastColumn - 1 : characters.length - 1;
    const mark = document.createElement("mark");
    mark.textContent = characters.slice(from, to).join("");
    line.replaceChildren(characters.slice(0, from).join(""), mark, characters.slice(to).join(""));
  });
  reveal(all("mark", file)[0]);
}

/** @param {HTMLElement[]} steps */
function markSteps(steps) {
  for (const element of all(".now, .later")) element.classList.remove("now", "later");
  if (place.step === 0) return;
  for (const part of steps.slice(place.step).flatMap(partsOf)) part.classList.add("later");
  const step = steps[place.step - 1];
  for (const element of [step, ...partsOf(step)]) {
    element.classList.add("now");
    reveal(element);
  }
}

/** @param {HTMLElement[]} steps Those that have been taken. */
function showHoldings(steps) {
  /** @type {Map<string, {contents: string, isNew: boolean}>} */
  const held = new Map();
  steps.forEach((step, i) => {
    for (const change of all(".change", step)) {
      const [name, contents] = [...change.children].map((part) => part.textContent ?? "");
      held.set(name, { contents, isNew: held.has(name) && i + 1 === place.step });
    }
  });
  const list = all(".holdings", executions[place.execution])[0];
  list.hidden = held.size === 0;
  list.replaceChildren(...[...held].map(([name, { contents, isNew }]) => {
    const [entry, term, value] = ["div", "dt", "dd"].map((tag) => document.createElement(tag));
    [term.textContent, value.textContent] = [name, contents];
    entry.classList.toggle("new", isNew);
    entry.append(term, value);
    return entry;
  }));
}

/** @type {number | "width" | "whole"} Times its own size, or what of it must fit the pane. */
let zoom = "width";

/** Sizes the graph that is shown, and returns its scale. */
function sizeGraph() {
  const pane = all("figure.graph", executions[place.execution])[0];
  const svg = pane.querySelector("svg");
  if (!svg) return 1;
  const [width, height] = [svg.width, svg.height].map((length) => length.baseVal.value);
  const style = getComputedStyle(pane);
  const margin = 2 * parseFloat(style.paddingLeft) + 3;
  const across = Math.min(1, (pane.clientWidth - margin) / width);
  const down = (parseFloat(style.maxHeight) - margin) / height || 1;
  const scale = zoom === "width" ? across : zoom === "whole" ? Math.min(across, down) : zoom;
  svg.style.maxWidth = typeof zoom === "number" ? "none" : "";
  svg.style.width = `${width * scale}px`;
  return scale;
}

/** @param {number | "width" | "whole"} next */
function zoomTo(next) {
  zoom = typeof next === "number" ? Math.max(0.05, Math.min(next, 4)) : next;
  show();
}

function show() {
  const steps = stepsOf(place.execution);
  const step = steps[place.step - 1];
  executions.forEach((execution, i) => (execution.hidden = i !== place.execution));
  for (const link of all(".rows a")) {
    const chosen = link.getAttribute("href") === `#${executions[place.execution].id}`;
    if (chosen) link.setAttribute("aria-current", "true");
    else link.removeAttribute("aria-current");
  }
  choice.selectedIndex = place.execution;
  all("#back")[0].setAttribute("aria-disabled", String(place.step === 0));
  all("#forward")[0].setAttribute("aria-disabled", String(place.step === steps.length));
  all("#place")[0].textContent = step
    ? `Step ${place.step} of ${steps.length}: ${all("code", step)[0].textContent}`
    : `${steps.length} step${steps.length === 1 ? "" : "s"}`;
  showHoldings(steps.slice(0, place.step || steps.length));
  sizeGraph();
  markSteps(steps);
  markSource(step);
}

/** @type {(value: number, most: number) => number} */
const clamp = (value, most) => Math.max(0, Math.min(value, most));

/** @type {(execution: number, step: number) => void} */
function go(execution, step) {
  if (execution < 0 || execution >= executions.length) return;
  place = { execution, step: clamp(step, stepsOf(execution).length) };
  show();
  history.replaceState(null, "", `#${executions[execution].id}${place.step > 0 ? `/${place.step}` : ""}`);
}

/** Brings the workbench into view, unless it fills half the window already. */
function approach() {
  const workbench = all("#workbench")[0];
  if (workbench.getBoundingClientRect().top > innerHeight / 2) workbench.scrollIntoView();
}

function followUrl() {
  const [id, step] = location.hash.slice(1).split("/");
  const execution = executions.findIndex((section) => section.id === id);
  if (execution >= 0)
    place = { execution, step: clamp(parseInt(step, 10) || 0, stepsOf(execution).length) };
  show();
  if (execution >= 0 && place.step > 0) approach();
}

/** @type {Record<string, () => void>} */
const actions = {
  ArrowRight: () => go(place.execution, place.step + 1),
  ArrowLeft: () => go(place.execution, place.step - 1),
  j: () => go(place.execution, place.step + 1),
  k: () => go(place.execution, place.step - 1),
  Home: () => go(place.execution, 0),
  End: () => go(place.execution, Infinity),
  n: () => go(place.execution + 1, 0),
  p: () => go(place.execution - 1, 0),
  "+": () => zoomTo(sizeGraph() * 1.25),
  "-": () => zoomTo(sizeGraph() / 1.25),
  0: () => zoomTo(zoom === "width" ? "whole" : "width"),
};

/** @param {KeyboardEvent} event */
function onKey(event) {
  const action = actions[event.key];
  if (!action || event.altKey || event.ctrlKey || event.metaKey || (event.shiftKey && event.key !== "+")) return;
  event.preventDefault();
  action();
  approach();
}

/** @type {(section: HTMLElement, execution: number) => void} */
function prepare(section, execution) {
  choice.add(new Option((all("h2", section)[0].textContent ?? "").slice(0, 80)));
  for (const title of all("svg title", section)) title.remove(); // Graphviz's names for the parts
  all("figure.graph", section)[0].addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return; // a pinch comes as this too
    event.preventDefault();
    zoomTo(sizeGraph() * (event.deltaY < 0 ? 1.1 : 1 / 1.1));
  }, { passive: false });
  stepsOf(execution).forEach((step, i) => {
    for (const part of partsOf(step).filter((part) => !part.classList.contains("steppable"))) {
      part.classList.add("steppable");
      part.addEventListener("click", () => go(execution, i + 1));
    }
  });
}

if (executions.length > 0) {
  executions.forEach(prepare);
  all("#controls")[0].hidden = false;
  all("#back")[0].addEventListener("click", actions.ArrowLeft);
  all("#forward")[0].addEventListener("click", actions.ArrowRight);
  all("#larger")[0].addEventListener("click", actions["+"]);
  all("#smaller")[0].addEventListener("click", actions["-"]);
  all("#fit")[0].addEventListener("click", actions[0]);
  addEventListener("resize", sizeGraph);
  for (const link of all(".rows a"))
    link.addEventListener("click", (event) => {
      event.preventDefault(); // the browser cannot scroll to a section that is still hidden
      history.pushState(null, "", link.getAttribute("href"));
      followUrl();
      approach();
    });
  choice.addEventListener("change", () => go(choice.selectedIndex, 0));
  addEventListener("keydown", onKey);
  addEventListener("hashchange", followUrl);
  followUrl();
}
