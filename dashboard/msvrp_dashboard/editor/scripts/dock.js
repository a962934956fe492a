// The customer in hand: its dock as a row under the clock, and its hours behind every truck.

function slotsAt(view, customer) {
  const slots = view.board.docks[customer]?.slots ?? [];
  return slots.map(([start, end, truck, isFixed, order]) => ({ start, end, truck, isFixed, order }));
}

function closedHours(view, order) {
  const edges = [view.first, ...order.open.flat(), view.last];
  const gaps = edges.flatMap((edge, index) => (index % 2 ? [] : [[edge, edges[index + 1]]]));
  return gaps.filter(([start, end]) => Math.min(end, view.last) > Math.max(start, view.first));
}

/** `number` is that of the order in hand, or null. */
function drawDock(view, number) {
  const [label, track] = view.part(".dock").children;
  const order = view.board.orders[number];
  view.part(".ground").replaceChildren(...view.gridlines);
  if (!order) {
    label.replaceChildren(say(view, "dockRow"));
    label.title = "";
    track.replaceChildren(make("span", "empty", say(view, "dockHint")));
    return;
  }
  const { name, doors } = view.board.docks[order.customer];
  label.title = say(view, doors > 1 ? "docks" : "dock", { customer: name, count: doors });
  label.replaceChildren(make("span", "", label.title));
  const slots = slotsAt(view, order.customer);
  const bands = (kind, spans) => spans.map((span) => during(view, make("i", `band ${kind}`), ...span));
  const closed = closedHours(view, order);
  track.replaceChildren(...bands("closed", closed), ...slotBars(view, slots));
  const others = slots.filter((slot) => slot.order !== number);
  view.part(".ground").append(...bands("closed", closed), ...bands("held", fullSpans(others, doors)));
}

/** When every door is taken. */
function fullSpans(slots, doors) {
  const changes = slots.flatMap((slot) => [[slot.start, 1], [slot.end, -1]]);
  changes.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  let busy = 0;
  return changes.flatMap(([minute, change], index) =>
    (busy += change) >= doors && changes[index + 1][0] > minute ? [[minute, changes[index + 1][0]]] : [],
  );
}

function slotBars(view, slots) {
  const freeFrom = [];
  const lanes = slots.map((slot) => {
    const free = freeFrom.findIndex((minute) => minute <= slot.start + 1e-6);
    const lane = free < 0 ? freeFrom.length : free;
    freeFrom[lane] = slot.end;
    return lane;
  });
  view.part(".dock").style.setProperty("--lanes", freeFrom.length || 1);
  return slots.map((slot, index) => {
    const bar = slot.order === null ? othersSlot(view, slot) : orderBar(view, slot.order, "slot", slot.truck);
    bar.style.setProperty("--lane", lanes[index]);
    return during(view, bar, slot.start, slot.end);
  });
}

function othersSlot(view, slot) {
  const bar = make("div", "bar slot other", slot.isFixed && icon("locked"), make("span", "", slot.truck));
  bar.setAttribute("role", "img");
  return describe(bar, `${slot.truck} ${clock(view, slot.start)}–${clock(view, slot.end)}`);
}

/** Under the timeline: all about the chosen stop, since a finger cannot hover. */
function drawDetails(view, number) {
  const order = view.board.orders[number];
  const details = view.part(".details");
  details.hidden = !order;
  if (!order) return;
  const [name, ...facts] = aboutOrder(view, order);
  const hadFocus = details.contains(view.root.getRootNode().activeElement);
  details.replaceChildren(make("p", "", make("b", "", name), ` · ${facts.join(" · ")}`));
  if (order.truck === undefined || truckOf(view, order).isLocked) return;
  const request = { action: order.isPinned ? "unpin" : "pin", order: number, minute: null };
  const words = say(view, order.isPinned ? "unpinHere" : "pinHere");
  details.append(button("action", () => view.ask(request), icon("pin"), words));
  if (hadFocus) details.lastChild.focus({ preventScroll: true });
}
