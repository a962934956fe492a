// What surrounds the rows: titles, the clock axis and its tools above, and the legend below.
const MOST_SUPPLIERS_IN_KEY = 40;

function toolsOf(view) {
  const { words } = view;
  const tool = (name, sign, act) =>
    element("button", { type: "button", name, title: words[name], "aria-label": words[name], onclick: act }, sign);
  const turn = (act) => () => view.turnClock(act);
  return element(
    "div",
    { class: "gantt-tools" },
    tool("zoomOut", "−", turn((clock) => clock.zoom(0.5))),
    tool("zoomIn", "+", turn((clock) => clock.zoom(2))),
    tool("earlier", "‹", turn((clock) => clock.shift(-0.5))),
    tool("later", "›", turn((clock) => clock.shift(0.5))),
    tool("taller", "↕", () => view.toggleHeight()),
  );
}

// Tools are never `disabled`, which would take the keyboard's focus away from them.
function showStateOf(tools, { clock, isTall }) {
  const set = (name, state, value) => tools.children[name].setAttribute(state, value);
  set("zoomOut", "aria-disabled", clock.isWhole);
  set("earlier", "aria-disabled", clock.range[0] <= clock.span[0] + 0.01);
  set("later", "aria-disabled", clock.range[1] >= clock.span[1] - 0.01);
  set("taller", "aria-pressed", isTall);
}

function axisOf({ clock, shape }) {
  const ticks = clock.ticks(shape.panel).map((moment) => {
    const label = clock.label(moment);
    const left = ((moment - clock.range[0]) / clock.length) * shape.panel;
    const isClear = Math.min(left, shape.panel - left) > 2.4 * label.length;
    return isClear ? element("span", { style: `left: ${left}px` }, label) : "";
  });
  return element("div", { class: "gantt-axis", style: `width: ${shape.panel}px` }, ...ticks);
}

function headsOf(view) {
  const { frame, shape, words } = view;
  const titles = frame.plans.map(([name, waiting], plan) => {
    const place = shape.isStacked ? `${[words.upper, words.lower][plan]} ` : "";
    return element("div", { class: `gantt-title plan-${plan}` }, place, element("b", {}, name), ` ${waiting}`);
  });
  if (shape.isStacked) return [...titles, axisOf(view)];
  return titles.map((title) => element("div", { style: `width: ${shape.panel}px` }, title, axisOf(view)));
}

function swatchOf({ color, pattern, line, symbol }) {
  const swatch = element("i", { class: symbol ?? "" });
  const angle = { "/": 135, "|": 90 }[pattern?.shape] ?? 0;
  const stripes = pattern && `repeating-linear-gradient(${angle}deg, ${pattern.fgcolor} 0 1px, transparent 1px 4px), `;
  swatch.style.background = `${stripes ?? ""}${color}`;
  if (line) swatch.style.border = `1px solid ${line.color}`;
  return swatch;
}

// It lists only the kinds that the rows have brought so far.
function legendOf({ frame, words, kindsSeen }) {
  const kinds = frame.kinds.filter((kind) => kind.marker.color && kindsSeen.has(kind.id));
  const onward = () => document.querySelector(".st-key-below-gantt").scrollIntoView({ behavior: "smooth" });
  return [
    ...kinds.map((kind) => element("span", { class: "gantt-entry" }, swatchOf(kind.marker), kind.name)),
    element("span", { class: "gantt-hint" }, words.hint),
    element("button", { type: "button", class: "gantt-onward", onclick: onward }, `${words.onward} ↓`),
  ];
}

function keyOf(view) {
  const { frame, words, kindsSeen } = view;
  const hasColours = frame.rowPer !== "depot" && frame.suppliers.length <= MOST_SUPPLIERS_IN_KEY;
  const chips = (hasColours ? frame.suppliers : []).map(([id, name, color]) => {
    const onclick = () => view.choose([id, null, null]);
    return element("button", { type: "button", tabindex: -1, onclick }, swatchOf({ color }), name);
  });
  return [...chips, element("span", { class: "gantt-note" }, kindsSeen.has("closed") ? words.runsOn : "")];
}
