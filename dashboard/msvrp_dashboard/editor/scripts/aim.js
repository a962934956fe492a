// What letting go at a point would do. The warnings are a guide; the server has the last word.
//
// An aim has a `kind` (move, pin or none), a `title`, `notes` to show under it, the `request`
// to send, and the `row` and the minute `at` which to mark it.

const PIN_STEP = 5;
const SNAP_PIXELS = 6;
const NEW_TRIP_PIXELS = 15;

/** `point` has the `row` under the pointer, its `minute`, and the `start` of the dragged bar. */
function aimAt(view, number, point) {
  const order = view.board.orders[number];
  if (point.row?.classList.contains("dock")) {
    return order.truck === undefined ? nothing(view) : pinAim(view, number, point);
  }
  const truck = view.board.trucks.find((each) => each.id === point.row?.dataset.truck);
  if (!truck) return nothing(view);
  const isNear = (spot) => Math.abs(spot.at - point.minute) * view.scale <= NEW_TRIP_PIXELS;
  const spot = newTrips(view, truck, number).find(isNear) ?? spotAt(view, truck, number, point.minute);
  return spot.isHome ? pinAim(view, number, point) : moveAim(view, number, truck, spot, point.row);
}

function nothing(view) {
  return { kind: "none", title: say(view, "noChange"), notes: [] };
}

function tripsWithout(truck, number) {
  return truck.trips.map((trip) => ({ ...trip, others: trip.orders.filter((n) => n !== number) }));
}

/** A place as the library counts it: among the truck's other stops, and its trips that have any. */
function placeAfter(trips, ahead, isNewTrip) {
  const used = trips.filter((trip) => trip.others.length);
  return [used.flatMap((trip) => trip.others).length + ahead, used.length + 1, isNewTrip];
}

function newTrips(view, truck, number) {
  const trips = tripsWithout(truck, number);
  const used = trips.filter((trip) => trip.others.length).length;
  if (!used || used >= truck.mostTrips) return [];
  const afterAll = trips.at(-1).back + NEW_TRIP_PIXELS / view.scale;
  return [...trips.map((trip) => trip.start), afterAll].flatMap((at, index) => {
    const isBesideOwn = [trips[index - 1], trips[index]].some((trip) => trip && !trip.others.length);
    const place = placeAfter(trips.slice(0, index), 0, true);
    return isBesideOwn ? [] : [{ at, place, load: [number] }];
  });
}

function spotAt(view, truck, number, minute) {
  const { orders } = view.board;
  const trips = tripsWithout(truck, number);
  if (!trips.length) return { at: truck.start, place: [0, 1, false], load: [number] };
  const trip = trips.find((each) => minute <= each.back) ?? trips.at(-1);
  const ahead = trip.others.filter((n) => orders[n].start + orders[n].minutes / 2 < minute).length;
  const [before, after] = [trip.others[ahead - 1], trip.others[ahead]].map((n) => orders[n]);
  return {
    at: ((before ? before.start + before.minutes : trip.leaves) + (after?.start ?? trip.back)) / 2,
    place: placeAfter(trips.slice(0, trips.indexOf(trip)), ahead, false),
    load: trip.others.toSpliced(ahead, 0, number),
    isHome: trip.orders[ahead] === number,
    before,
  };
}

function moveAim(view, number, truck, spot, row) {
  const order = view.board.orders[number];
  const [, trip, isNewTrip] = spot.place;
  const first = truck.trips[1] ? "moveFirstOnTrip" : "moveFirst";
  const words = isNewTrip ? "moveToNewTrip" : spot.before ? "moveAfter" : first;
  const notes = [
    ...lockNotes(view, [truckOf(view, order), truck]),
    ...loadNotes(view, truck, spot.load.map((n) => view.board.orders[n])),
    order.unsuited.includes(truck.id) && warning(say(view, "unsuited")),
    order.isPinned && { text: say(view, "keepsPin", { time: clock(view, order.start) }) },
  ];
  return {
    kind: "move",
    title: say(view, words, { truck: truck.id, stop: spot.before?.name, trip }),
    notes: notes.filter(Boolean),
    request: { action: "move", order: number, truck: truck.id, place: spot.place },
    row,
    at: spot.at,
  };
}

function warning(text) {
  return { text, isBad: true };
}

function lockNotes(view, trucks) {
  const locked = trucks.find((truck) => truck?.isLocked);
  return locked ? [warning(say(view, "isLocked", { truck: locked.id }))] : [];
}

function loadNotes(view, truck, orders) {
  const sum = (name) => orders.reduce((total, order) => total + order[name], 0);
  let aboard = sum("quantity");
  const peak = Math.max(aboard, ...orders.map((order) => (aboard += order.collect - order.quantity)));
  const figure = (value) => value.toLocaleString("en-US", { maximumFractionDigits: 6 });
  const note = (name, value, most, unit) => ({
    text: say(view, name, { [name]: figure(value), most: `${figure(most)} ${unit}`.trim() }),
    isBad: value > most + 1e-7,
  });
  const [loadUnit, volumeUnit] = view.data.units;
  return [
    note("load", peak, truck.capacity, loadUnit),
    truck.volume !== null && note("volume", sum("volume"), truck.volume, volumeUnit),
  ];
}

function pinAim(view, number, point) {
  const order = view.board.orders[number];
  if (Math.abs(point.start - order.start) * view.scale < SNAP_PIXELS) return nothing(view);
  const { buffer, docks } = view.board;
  const others = slotsAt(view, order.customer).filter((s) => s.order !== number && s.end > s.start);
  const minute = snapped(view, order, others, point.start);
  const overlaps = (slot) =>
    order.minutes && slot.start < minute + order.minutes + buffer - 1e-6 && minute < slot.end + buffer - 1e-6;
  const crowd = (slots) => {
    const near = slots.filter(overlaps);
    const spaced = near.map((slot) => ({ start: slot.start, end: slot.end + buffer }));
    const isFull = fullSpans(spaced, docks[order.customer].doors).length > 0;
    return isFull && { trucks: near.map((slot) => slot.truck).join(", ") };
  };
  const [fixed, any] = [crowd(others.filter((slot) => slot.isFixed)), crowd(others)];
  const earliest = clock(view, Math.ceil(order.earliest));
  const isOpen = order.starts.some(([start, end]) => start <= minute && minute <= end);
  const notes = [
    ...lockNotes(view, [truckOf(view, order)]),
    !isOpen && warning(say(view, "notOpen")),
    isOpen && minute < order.earliest && warning(say(view, "tooEarly", { time: earliest })),
    fixed ? warning(say(view, "taken", fixed)) : any && { text: say(view, "givesWay", any) },
  ];
  return {
    kind: "pin",
    title: say(view, "pinAt", { time: clock(view, minute) }),
    notes: notes.filter(Boolean),
    request: { action: "pin", order: number, minute },
    row: point.row,
    at: minute,
  };
}

/** To a round time, or to one at which the slot just fits. */
function snapped(view, order, others, minute) {
  const { buffer } = view.board;
  const firsts = [order.earliest, ...others.map((slot) => slot.end + buffer)];
  const lasts = others.map((slot) => slot.start - buffer - order.minutes);
  const edges = [...firsts.map(Math.ceil), ...lasts.map(Math.floor)];
  const round = PIN_STEP * Math.round(minute / PIN_STEP);
  const distance = (each) => Math.abs(each - minute);
  const nearest = edges.reduce((best, edge) => (distance(edge) < distance(best) ? edge : best), round);
  return Math.max(view.first, nearest);
}
