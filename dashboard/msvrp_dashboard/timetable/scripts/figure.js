// One tile's bars as a Plotly figure. `shape` says where rows and plans lie; see gantt.js.
const GRID = "rgba(138, 151, 156, 0.25)";
const FADED = 0.22;
const NAME_SIZE = 11;
const ruler = document.createElement("canvas").getContext("2d");
const letters = new Intl.Segmenter();

// Plotly would read a name as HTML.
const literal = (text) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function nameThatFits({ name: [full, short], kind }, room) {
  const fits = (text) => ruler.measureText(text).width <= room;
  if (fits(full)) return full;
  // Trucks of one kind differ in their numbers alone.
  const isNumbered = kind === "loading" && /^\d+$/.test(short);
  if (isNumbered && !full.includes("-")) return fits(short) ? short : "";
  const parts = Array.from(letters.segment(full.slice(0, 60)), (each) => each.segment);
  const start = (count) => parts.slice(0, count).join("").replace(/[ -]+$/, "");
  for (let kept = parts.length - 1; kept > 3; kept--) {
    const cut = `${start(kept)}…${isNumbered ? short : ""}`;
    if (fits(cut)) return cut;
  }
  // A number that is cut short would be another's name.
  const initials = isNumbered ? [] : [4, 3, 2].map(start).filter((cut) => !/\d/.test(cut));
  return [...initials, short].find(fits) ?? "";
}

// A customer's own row shows that it is chosen, and a depot knows no customers.
const tellingPart = ({ frame, selection }) => (frame.rowPer === "truck" ? selection : selection.slice(0, 2));

function isFaded(bar, view) {
  const { frame } = view;
  const telling = tellingPart(view);
  const isOther = telling.some((id, at) => id !== null && id !== bar.of[at]);
  const isFilteredOut = frame.inFocus.length > 0 && !frame.inFocus.includes(bar.of[0]);
  return isOther || (isFilteredOut && telling.every((id) => id === null));
}

function traceOf(kind, bars, view) {
  const { shape, clock } = view;
  const faded = bars.map((bar) => !kind.isGround && isFaded(bar, view));
  const trace = {
    name: kind.id,
    marker: { ...structuredClone(kind.marker), opacity: faded.map((is) => (is ? FADED : 1)) },
    hoverinfo: kind.isGround ? "skip" : "none",
    customdata: bars.map((bar) => ({ hover: bar.hover, of: bar.of, kind: bar.kind })),
    y: bars.map((bar) => bar.top + (kind.id === "late" ? 3 : bar.height / 2)),
  };
  if (kind.marker.symbol) return { ...trace, type: "scatter", mode: "markers", x: bars.map((b) => b.start) };
  Object.assign(trace, {
    type: "bar",
    orientation: "h",
    base: bars.map((bar) => bar.start),
    x: bars.map((bar) => bar.end - bar.start),
    width: bars.map((bar) => bar.height - (kind.isGround || bar.height < 3 ? 0 : 1)),
  });
  // A faded bar with an outline needs a layer of its own, which is slow to paint.
  if (kind.marker.line) trace.marker.line.width = faded.map((is) => (is ? 0 : kind.marker.line.width));
  if (kind.id === "unloading") trace.marker.color = bars.map((bar) => view.colours.get(bar.of[0]));
  if (!bars[0].name) return trace;
  const [from, to] = clock.range;
  const room = (bar) => ((Math.min(bar.end, to) - Math.max(bar.start, from)) / clock.length) * shape.panel - 3;
  const hasName = (bar, at) => !faded[at] && bar.height >= NAME_SIZE && room(bar) > 6;
  return Object.assign(trace, {
    text: bars.map((bar, at) => (hasName(bar, at) ? literal(nameThatFits(bar, room(bar))) : "")),
    textposition: "inside",
    insidetextanchor: "middle",
    constraintext: "none",
    textangle: 0,
    textfont: { color: "white", size: NAME_SIZE, family: view.font },
  });
}

function figureOf(rows, view) {
  const { shape, clock, frame } = view;
  ruler.font = `${NAME_SIZE}px ${view.font}`;
  const height = rows.length * shape.row;
  const data = [0, 1].flatMap((plan) => {
    const bars = rows.flatMap((row, at) =>
      row[plan]
        .filter((bar) => bar.end >= clock.range[0] && bar.start <= clock.range[1])
        .map((bar) => ({
          ...bar,
          top: at * shape.row + shape.tops[plan] + bar.top * shape.scale,
          height: bar.height * shape.scale,
        })),
    );
    const byKind = Map.groupBy(bars, (bar) => bar.kind);
    const xaxis = plan && !shape.isStacked ? "x2" : "x";
    return frame.kinds
      .filter((kind) => byKind.has(kind.id))
      .map((kind) => ({ ...traceOf(kind, byKind.get(kind.id), view), xaxis, meta: plan }));
  });
  const axis = (domain) => ({
    domain,
    type: "linear",
    range: [...clock.range],
    tickvals: clock.ticks(shape.panel),
    showticklabels: false,
    gridcolor: GRID,
    zeroline: false,
  });
  const share = shape.panel / shape.plot;
  const layout = {
    width: shape.plot,
    height,
    margin: { l: 0, r: 0, t: 0, b: 0, autoexpand: false },
    paper_bgcolor: "rgba(0, 0, 0, 0)",
    plot_bgcolor: "rgba(0, 0, 0, 0)",
    barmode: "overlay",
    showlegend: false,
    hovermode: "closest",
    hoverdistance: 4,
    // A finger has to scroll the rows.
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
    yaxis: { range: [height, 0], visible: false, fixedrange: true },
    xaxis: axis([0, share]),
    ...(shape.isStacked ? {} : { xaxis2: { ...axis([1 - share, 1]), anchor: "y" } }),
  };
  return { data, layout, config: { displayModeBar: false, doubleClick: false, showTips: false } };
}
