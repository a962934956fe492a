// The map on which pins are moved. Each `state` is made by pins.py.

const STREET_ZOOM = 14;

function start(map, data) {
  const signs = new Signs(map);
  const icon = L.divIcon({ className: "pin", iconSize: [28, 36], iconAnchor: [14, 36] });
  const pin = L.marker([0, 0], { icon, draggable: true, keyboard: false, autoPan: true });
  const wayMoved = L.polyline([], { className: "way-moved", interactive: false });
  let [sites, chosen, view, pointedAt] = [[], null];

  function signpost() {
    const seen = signs.inView(sites).sort((a, b) => b.isChosen - a.isChosen);
    const named = worthNaming(seen);
    for (const site of seen) site.isNamed = named.has(site) || site.isChosen;
    signs.draw(sites, seen);
  }

  function moveTo(latlng) {
    const { lat, lng } = latlng.wrap();
    pin.setLatLng(latlng).addTo(map);
    pointedAt = latlng;
    tell({ site: chosen.site, to: [lat, lng] });
  }

  window.update = (state) => {
    sites = state.sites.map(([site, at, name, tip, depotColour]) => ({
      at, name, depotColour, isChosen: site === state.chosen?.site, target: { site, tip },
    }));
    const isNews = `${state.chosen?.at}` !== `${chosen?.at}`;
    chosen = state.chosen;
    if (!view) {
      view = shareView(map, data.name, () => sites.map((site) => site.at));
      addButton(map, "whole", data.words.showAll, view.showAll);
      wayMoved.addTo(map);
      map.on("moveend", signpost);
    }
    map.getContainer().classList.toggle("is-placing", Boolean(chosen));
    wayMoved.setLatLngs(chosen?.at && chosen.given ? [chosen.given, chosen.at] : []);
    if (chosen?.at) pin.setLatLng(chosen.at).addTo(map);
    else pin.remove();
    if (chosen?.at && isNews && !pointedAt) {
      const isFarOut = sites.length === 1 && map.getZoom() < STREET_ZOOM;
      if (isFarOut) map.setView(chosen.at, STREET_ZOOM, { animate: false });
      else if (!map.getBounds().pad(-0.05).contains(chosen.at)) map.panTo(chosen.at, { animate: false });
    }
    pointedAt = undefined;
    signpost();
  };

  dress(map, data, signpost);
  const showTip = tipOn(map);
  map.on("mousemove", (event) => showTip(signs.targetOf(event)?.tip, event.containerPoint));
  pin.on("dragend", () => moveTo(pin.getLatLng()));
  let pending;
  map.on("click", (event) => {
    const target = signs.targetOf(event);
    clearTimeout(pending);
    // A place that has no pin yet may well belong beside another.
    if (target && (!chosen || chosen.at)) tell({ site: target.site });
    // It may be the first half of a double click, which zooms.
    else if (chosen) pending = setTimeout(() => moveTo(event.latlng), DOUBLE_CLICK);
  });
  map.on("dblclick", () => clearTimeout(pending));
}
