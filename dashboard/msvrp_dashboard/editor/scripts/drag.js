// Dragging by mouse, pen or finger. A press that does not move chooses the stop.

const LEAST_DRAG = 5;
const EDGE = 28;
const FASTEST_SCROLL = 12;

function listenForDrags(view, signal) {
  const on = (target, name, listener) => target.addEventListener(name, listener, { signal });
  const ofThisDrag = (listener) => (event) => view.drag?.pointer === event.pointerId && listener(event);
  on(view.root, "pointerdown", (event) => press(view, event));
  on(window, "pointermove", ofThisDrag((event) => pull(view, event)));
  on(window, "pointerup", ofThisDrag(() => letGo(view)));
  on(window, "pointercancel", ofThisDrag(() => endDrag(view)));
  on(window, "keydown", (event) => event.key === "Escape" && view.drag && endDrag(view));
}

function press(view, event) {
  const bar = event.target.closest("[data-order]");
  if (!bar || event.button || view.drag || view.isChanging()) return;
  const number = Number(bar.dataset.order);
  const { start } = view.board.orders[number];
  const grip = start === undefined ? 0 : minuteAt(view, event.clientX) - start;
  const origin = { x: event.clientX, y: event.clientY };
  view.drag = { number, grip, origin, pointer: event.pointerId, isTouch: event.pointerType === "touch" };
}

function pull(view, event) {
  const { drag } = view;
  Object.assign(drag, { x: event.clientX, y: event.clientY });
  if (!drag.isMoving && Math.hypot(drag.x - drag.origin.x, drag.y - drag.origin.y) >= LEAST_DRAG) {
    beginDrag(view);
  }
  if (drag.isMoving) showAim(view);
}

function beginDrag(view) {
  const { drag } = view;
  const order = view.board.orders[drag.number];
  drag.isMoving = true;
  view.root.setPointerCapture(drag.pointer); // the bar under a finger may be drawn anew
  view.root.classList.add("dragging");
  drawDock(view, drag.number);
  for (const bar of view.root.querySelectorAll(`[data-order="${drag.number}"]`)) {
    bar.classList.add("lifted");
  }
  if (order.truck !== undefined) {
    view.part(".dock").classList.add("offered");
    view.part(".dock .label").replaceChildren(make("b", "passing", say(view, "dropToPin")));
  }
  view.board.trucks.forEach((truck, index) => {
    const row = view.part(".rows").children[index];
    for (const spot of truck.isLocked ? [] : newTrips(view, truck, drag.number)) {
      row.lastChild.append(during(view, make("b", "passing new-trip", "+"), spot.at));
    }
  });
  requestAnimationFrame(() => scrollAtEdges(view, drag));
}

function rowAt(view, { x, y }) {
  const under = view.root.getRootNode().elementsFromPoint(x, y);
  return under.find((each) => each.matches(".axis, .dock, .row"));
}

function showAim(view) {
  const { drag } = view;
  const minute = minuteAt(view, drag.x);
  const point = { row: rowAt(view, drag), minute, start: minute - drag.grip };
  const aim = (drag.aim = aimAt(view, drag.number, point));
  const order = view.board.orders[drag.number];
  const isBad = aim.notes.some((note) => note.isBad);
  for (const old of view.root.querySelectorAll(".target")) old.remove();
  const mark = (row, kind, end) =>
    row.lastChild.append(during(view, make("i", `passing target ${kind}${isBad ? " bad" : ""}`), aim.at, end));
  if (aim.kind === "move") mark(aim.row, "caret", aim.at);
  if (aim.kind === "pin") {
    const own = view.part(".rows").children[view.board.trucks.indexOf(truckOf(view, order))];
    for (const row of [own, view.part(".dock")]) mark(row, "outline", aim.at + order.minutes);
  }
  showGhost(view, order, aim);
}

/** It says what letting go will do, and keeps clear of the finger and of the dock row. */
function showGhost(view, order, aim) {
  const ghost = view.part(".ghost");
  ghost.className = `ghost ${aim.kind}`;
  ghost.replaceChildren(
    make("small", "", order.name),
    make("b", "", aim.kind !== "none" && icon(aim.kind), aim.title),
    ...aim.notes.map((note) => make("span", note.isBad ? "bad" : "", note.text)),
  );
  ghost.hidden = false;
  const frame = view.root.getBoundingClientRect();
  const { x, y } = view.drag;
  const dock = view.part(".dock").getBoundingClientRect();
  const above = y - 34 - ghost.offsetHeight;
  const overDock = view.drag.isTouch ? view.part(".axis").getBoundingClientRect().top - ghost.offsetHeight : 0;
  const top = y <= dock.bottom || above > dock.bottom ? above : overDock;
  const left = Math.min(Math.max(x - frame.left - 30, 0), frame.width - ghost.offsetWidth);
  ghost.style.translate = `${left}px ${(top > 0 ? top : y + 30) - frame.top}px`;
}

function scrollAtEdges(view, drag) {
  if (view.drag !== drag) return;
  const scroller = view.part(".scroller");
  const frame = scroller.getBoundingClientRect();
  const corner = view.part(".dock .label").getBoundingClientRect();
  // A stop that is picked up at an edge must first be pulled towards it.
  const speed = (at, from, low, high) => {
    const depth = at < from - LEAST_DRAG ? Math.min(0, at - low - EDGE) : 0;
    const beyond = at > from + LEAST_DRAG ? Math.max(0, at - high + EDGE) : depth;
    return FASTEST_SCROLL * Math.max(-1, Math.min(1, beyond / EDGE));
  };
  const bottom = Math.min(frame.bottom, window.innerHeight);
  const before = [scroller.scrollLeft, scroller.scrollTop].join();
  if (drag.y > frame.top) scroller.scrollLeft += speed(drag.x, drag.origin.x, corner.right, frame.right);
  if (drag.y > corner.bottom) scroller.scrollTop += speed(drag.y, drag.origin.y, corner.bottom, bottom);
  if (before !== [scroller.scrollLeft, scroller.scrollTop].join()) showAim(view);
  requestAnimationFrame(() => scrollAtEdges(view, drag));
}

function letGo(view) {
  const { number, isMoving, aim } = view.drag;
  const request = isMoving ? aim.request : { action: "choose", order: number };
  if (request) {
    view.picked = { truck: null, order: number, customer: view.board.orders[number].customer };
    view.ask(request);
  }
  endDrag(view);
}

/** After a drop, its marks stay until the answer comes. */
function endDrag(view) {
  view.drag = null;
  view.root.classList.remove("dragging");
  view.part(".ghost").hidden = true;
  if (!view.isChanging()) view.draw();
}
