// The clock axis, a row for each truck, and the tray of orders that are not served.

const NARROWEST_BAR = 34;
const NARROWEST_TICK = 56;

/** The clock only grows while a supplier is edited, so that bars stay where they were. */
function fitClock(view, isNewSupplier) {
  const { trucks } = view.board;
  const starts = trucks.map((truck) => truck.start);
  const ends = trucks.map((truck) => truck.trips.at(-1)?.back ?? truck.start + 120);
  const first = 30 * Math.floor((Math.min(...starts, 1440) - 10) / 30);
  const last = 60 * Math.ceil((Math.max(...ends, first + 120) + 60) / 60);
  view.first = Math.max(0, isNewSupplier ? first : Math.min(first, view.first));
  view.last = isNewSupplier ? last : Math.max(last, view.last);
}

function drawAxis(view) {
  const room = view.part(".scroller").clientWidth - view.part(".axis .label").offsetWidth;
  const lengths = view.board.orders.map((order) => order.minutes).sort((a, b) => a - b);
  const usual = Math.max(lengths[lengths.length >> 1] ?? 0, 10);
  const whole = room / (view.last - view.first);
  view.scale = Math.max(whole, view.zoom * Math.max(whole, NARROWEST_BAR / usual));
  view.part(".zoom.out").disabled = view.scale <= whole;
  view.part(".zoom.in").disabled = view.zoom > 7;
  view.root.style.setProperty("--track", `${Math.floor(view.scale * (view.last - view.first))}px`);
  const step = [15, 30, 60, 120].find((each) => each * view.scale >= NARROWEST_TICK) ?? 240;
  const ticks = [];
  for (let at = step * Math.ceil(view.first / step); at < view.last; at += step) ticks.push(at);
  const labels = ticks.map((at) => during(view, make("span", "tick", clock(view, at % 1440)), at));
  view.part(".axis .track").replaceChildren(...labels);
  view.gridlines = ticks.map((at) => during(view, make("i", "gridline"), at));
}

function drawRows(view) {
  const focused = view.root.getRootNode().activeElement?.dataset.focus;
  view.part(".rows").replaceChildren(...view.board.trucks.map((truck) => truckRow(view, truck)));
  const buttons = [...view.root.querySelectorAll("[data-focus]")];
  buttons.find((each) => each.dataset.focus === focused)?.focus({ preventScroll: true });
}

function truckRow(view, truck) {
  const track = make("div", "track");
  for (const trip of truck.trips) track.append(tripLine(view, trip));
  for (const [kind, start, end] of truck.spells) {
    const spell = during(view, make("i", `spell ${kind}`), start, end);
    spell.title = `${say(view, kind)} ${clock(view, start)}–${clock(view, end)}`;
    track.append(spell);
  }
  for (const trip of truck.trips) track.append(...trip.orders.map((each) => stopBar(view, each)));
  if (!truck.trips.length) track.append(make("span", "empty", say(view, "unused")));
  const row = make("div", "line row", truckLabel(view, truck), track);
  row.dataset.truck = truck.id;
  row.classList.toggle("locked", truck.isLocked);
  row.classList.toggle("faulty", truck.isFaulty);
  return row;
}

function truckLabel(view, truck) {
  const name = button("name", () => view.ask({ action: "choose", truck: truck.id }), truck.id);
  name.title = truck.id;
  name.dataset.focus = `name ${truck.id}`;
  if (!truck.trips.length) return make("div", "label", name);
  const toggle = () => view.ask({ action: "lock", truck: truck.id });
  const lock = button("lock", toggle, icon(truck.isLocked ? "locked" : "unlocked"));
  lock.setAttribute("aria-pressed", truck.isLocked);
  lock.dataset.focus = `lock ${truck.id}`;
  return make("div", "label", name, describe(lock, say(view, "lock", { truck: truck.id })));
}

function tripLine(view, trip) {
  const meter = make("i", "meter");
  meter.style.setProperty("--full", `${Math.min(100, 100 * trip.share)}%`);
  const load = make("span", trip.isOver ? "fill over" : "fill", meter, trip.load);
  load.title = trip.load;
  return during(view, make("div", "trip", load), trip.start, trip.back);
}

function stopBar(view, number) {
  const order = view.board.orders[number];
  const bar = orderBar(view, number, "stop", order.name);
  return during(view, bar, order.start, order.start + order.minutes);
}

/** Whatever stands for an order can be chosen and dragged: in a row, at the dock, in the tray. */
function orderBar(view, number, kind, text) {
  const order = view.board.orders[number];
  const marks = [order.fault && make("b", "", "!"), order.isPinned && icon("pin")];
  const bar = make("div", `bar ${kind}`, ...marks, make("span", "", text));
  bar.dataset.order = number;
  bar.classList.toggle("fault", Boolean(order.fault));
  bar.classList.toggle("pinned", Boolean(order.isPinned));
  bar.setAttribute("role", "img");
  return describe(bar, aboutOrder(view, order).join("\n"));
}

function aboutOrder(view, order) {
  const pinned = order.isPinned && say(view, "pinned");
  return [order.name, order.fault, pinned, order.about, order.details].filter(Boolean);
}

function drawTray(view) {
  const chips = view.board.orders.flatMap((order, number) =>
    order.truck === undefined ? [orderBar(view, number, "chip", order.name)] : [],
  );
  const list = make("div", "chips", ...chips);
  list.tabIndex = 0;
  view.part(".tray").replaceChildren(make("b", "", say(view, "unserved")), list);
  view.part(".tray").hidden = !chips.length;
}

/** Only what can be seen for this supplier is explained. */
function drawLegend(view) {
  const { trucks, orders } = view.board;
  const kinds = new Set(trucks.flatMap((truck) => truck.spells.map(([kind]) => kind)));
  if (orders.some((order) => order.isPinned)) kinds.add("pinned");
  if (orders.some((order) => order.fault)) kinds.add("fault");
  if (orders.some((order) => closedHours(view, order).length)) kinds.add("closed");
  if (Object.values(view.board.docks).some((dock) => dock.slots[1])) kinds.add("held");
  const entry = (kind) =>
    make("span", "", kind === "pinned" ? icon("pin") : make("i", kind), say(view, kind));
  view.part(".legend").replaceChildren(...[...kinds].map(entry));
}
