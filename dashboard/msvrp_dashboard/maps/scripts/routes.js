// One plan's map: `scene` is made by scene.py, and each `marking` by marking.py.

// How many may be in view before they are left to a closer zoom.
const MOST_STOPS = 45;
const MOST_CHOSEN_STOPS = 250;

function start(map, data) {
  const { scene, words } = data;
  let marking = { colours: {}, roads: {}, focus: [] };
  const signs = new Signs(map);
  const sites = scene.sites.map(([at, name, tip, ring, ids], index) => ({
    at: at && L.latLng(at), name, ring, depotColour: scene.depots[index], target: { tip, ids },
  }));
  const placed = sites.filter((site) => site.at);
  const pointsOf = (indices) => indices.map((index) => sites[index].at).filter(Boolean);

  dress(map, data, signpost);
  const view = shareView(map, data.name, () => placed.map((site) => site.at));
  addButton(map, "whole", words.showAll, view.showAll);
  const closeUp = addButton(map, "close-up", words.showChosen, () => view.fit(pointsOf(marking.focus)));
  // With one finger the page scrolls, and with two the map moves.
  if (L.Browser.mobile) map.dragging.disable();

  const trips = scene.trips.map(([route, path, firstStop, tip]) => {
    const dashArray = firstStop > 1 ? "7 6" : null;
    const line = L.polyline(pointsOf(path), { className: "route", dashArray, interactive: false });
    const trip = { route, path, firstStop, line: line.addTo(map) };
    return Object.assign(trip, { target: { tip, ids: scene.routes[route], trip } });
  });
  const inFront = () => trips.filter((trip) => trip.colour);

  function signpost() {
    const seen = signs.inView(placed);
    const front = seen.filter((site) => !site.isFaded);
    const isSeen = new Set(front);
    for (const site of placed) site.stops = [];
    const stops = inFront().flatMap((trip) =>
      trip.path.slice(1, -1).map((index, position) => [sites[index], trip, position]),
    ).filter(([site]) => isSeen.has(site));
    const isNumbered = stops.length <= (marking.isChosen ? MOST_CHOSEN_STOPS : MOST_STOPS);
    for (const [site, { firstStop, colour, target }, position] of stops) {
      if (isNumbered || site.isChosen) site.stops.push({ number: firstStop + position, colour, target });
    }
    const [named, namedIfFaded] = [worthNaming(front), worthNaming(seen, 36)];
    for (const site of seen) site.isNamed = site.isChosen || (site.isFaded ? namedIfFaded : named).has(site);
    signs.draw(placed.sort(byWeight), seen.sort(byWeight));
    if (isNumbered) new Set(stops.map(([, trip]) => trip)).forEach(pointTheWay);
  }

  function pointTheWay(trip) {
    const points = pointsOf(trip.path);
    const legs = trip.roads ?? points.slice(1).map((point, index) => [points[index], point]);
    const box = L.bounds([0, 0], map.getSize());
    for (const leg of legs) {
      const pixels = leg.map((at) => map.latLngToContainerPoint(at));
      if (pixels[0].distanceTo(pixels.at(-1)) < 70) continue;
      // Routes often share a leg, so each puts its arrow at a place of its own.
      const [at, heading] = along(pixels, 0.35 + 0.08 * (trip.route % 4));
      if (!box.contains(at)) continue;
      const arrow = signs.put(element("i", "arrow"), at, trip.target);
      Object.assign(arrow.style, { color: trip.colour, rotate: `${heading}rad` });
    }
  }

  window.update = (next) => {
    const before = marking;
    marking = next;
    for (const site of sites) Object.assign(site, { isFaded: next.isChosen, isChosen: false });
    trips.forEach((trip, index) => {
      const [colour, roads] = [next.colours[trip.route], next.roads[index]];
      if (roads || trip.roads) trip.line.setLatLngs(roads ?? pointsOf(trip.path));
      if (colour !== trip.colour) {
        trip.line.getElement().classList.toggle("in-front", Boolean(colour));
        trip.line.getElement().style.color = colour ?? "";
        if (colour && next.isChosen) trip.line.bringToFront();
      }
      Object.assign(trip, { colour, roads });
      if (colour) for (const site of trip.path) sites[site].isFaded = false;
    });
    if (next.customer !== null) Object.assign(sites[next.customer], { isChosen: true, isFaded: false });
    const stops = inFront().reduce((sum, trip) => sum + trip.path.length - 2, 0);
    map.getContainer().dataset.lines = stops <= 60 ? "few" : stops <= 400 ? "some" : "many";
    map.getContainer().dataset.chosen = next.isChosen ? JSON.stringify(next.ids) : "";
    map.getContainer().classList.toggle("is-crowded", trips.length > 60);
    closeUp.hidden = !pointsOf(next.focus).length;
    if (before.ids && `${before.ids}` !== `${next.ids}`) bringIntoView();
    signpost();
  };

  // The planner's zoom stays. Both maps are given the same focus, so they agree on where to go.
  function bringIntoView() {
    const points = pointsOf(marking.customer === null ? marking.focus : [marking.customer]);
    if (!points.length || points.some((point) => map.getBounds().contains(point))) return;
    const middle = L.latLngBounds(points).getCenter();
    points.sort((a, b) => map.distance(a, middle) - map.distance(b, middle));
    map.panTo(points[0], { animate: false });
  }

  // Thin lines are hard to hit, and a chosen one may lie under another, so the nearest is found.
  function targetOf(event) {
    let [found, least] = [signs.targetOf(event), L.Browser.mobile ? 12 : 7];
    if (found) return found;
    for (const trip of trips) {
      const away = (trip.line.closestLayerPoint(event.layerPoint)?.distance ?? least) + (trip.colour ? 0 : 4);
      if (away < least) [found, least] = [trip.target, away];
    }
    return found;
  }

  const showTip = tipOn(map);
  const glow = L.polyline([], { className: "glow", interactive: false }).addTo(map);
  let lit;
  function light(trip) {
    if (trip === lit) return;
    lit = trip;
    glow.setLatLngs(trip?.line.getLatLngs() ?? []).bringToFront();
    glow.getElement().style.color = trip?.colour ?? "";
  }
  map.on("mousemove", (event) => {
    const target = event.originalEvent.buttons ? undefined : targetOf(event);
    showTip(target?.tip, event.containerPoint);
    light(target?.trip);
  });
  map.on("mouseout", () => light());
  let letGo;
  map.on("click", (event) => {
    const target = targetOf(event);
    clearTimeout(letGo);
    if (target) tell({ ids: target.ids });
    // It may be the first half of a double click, which zooms.
    else if (marking.isChosen) letGo = setTimeout(() => tell({ ids: [] }), DOUBLE_CLICK);
  });
  map.on("dblclick", () => clearTimeout(letGo));
  map.on("moveend", signpost);
}

function byWeight(a, b) {
  return b.isChosen - a.isChosen || a.isFaded - b.isFaded || !a.depotColour - !b.depotColour || b.ring - a.ring;
}

// The point at a share of the way along a line, and the heading there.
function along(points, share) {
  const lengths = points.slice(1).map((point, i) => point.distanceTo(points[i]));
  let left = share * lengths.reduce((a, b) => a + b, 0);
  let i = 0;
  while (i < lengths.length - 1 && left > lengths[i]) left -= lengths[i++];
  const step = points[i + 1].subtract(points[i]);
  return [points[i].add(step.multiplyBy(left / (lengths[i] || 1))), Math.atan2(step.y, step.x)];
}
