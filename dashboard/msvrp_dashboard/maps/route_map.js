function (map, data) {
  // Draws what route_map.py has laid out. Every text in `data` is already escaped.
  const mark = (at, html, layer = map) =>
    L.marker(at, { icon: L.divIcon({ className: "", iconSize: [0, 0], html }), interactive: false }).addTo(layer);
  const centred = "position:absolute;transform:translate(-50%,-50%)";
  const caption = (name) =>
    `<b style="position:absolute;left:10px;top:-19px;white-space:nowrap;font:600 12px sans-serif;color:#1b2b30;text-shadow:0 0 3px #fff,0 0 3px #fff,0 0 3px #fff">${name}</b>`;

  // The point at a share of the way along a line, and the heading there in degrees.
  function along(line, share) {
    const points = line.map((at) => map.project(at, 10));
    const lengths = points.slice(1).map((point, i) => point.distanceTo(points[i]));
    let left = share * lengths.reduce((a, b) => a + b, 0);
    let i = 0;
    while (i < lengths.length - 1 && left > lengths[i]) left -= lengths[i++];
    const step = points[i + 1].subtract(points[i]);
    const point = points[i].add(step.multiplyBy(lengths[i] ? left / lengths[i] : 0));
    return [map.unproject(point, 10), (Math.atan2(step.y, step.x) * 180) / Math.PI];
  }

  const everywhere = [...data.depots, ...data.customers].map((site) => site.at);
  const fit = () => map.fitBounds(everywhere, { padding: [45, 35], maxZoom: 16, animate: false });
  map.getContainer().style.background = "#eef2f3";
  fit();
  map.on("resize", fit);

  for (const route of data.routes) {
    const weight = data.numbered ? 2.5 : 1.5;
    const dashArray = route.isLater ? "7 6" : null;
    const line = L.polyline(route.legs, { color: route.colour, weight, dashArray, opacity: 0.75, className: "route" });
    line.bindTooltip(route.tip, { sticky: true }).addTo(map);
    line.on("mouseover", () => line.setStyle({ weight: 6, opacity: 1 }));
    line.on("mouseout", () => line.setStyle({ weight, opacity: 0.75 }));
  }

  // Arrows and stop numbers go only on legs that are long enough on screen, so zooming adds more.
  const signs = L.layerGroup().addTo(map);
  function signpost() {
    signs.clearLayers();
    data.routes.forEach((route, index) => {
      // Routes often share a leg, so each puts its signs at a place of its own.
      const share = 0.5 + 0.07 * (index % 4);
      route.legs.slice(0, data.numbered ? undefined : 1).forEach((leg, number) => {
        const pixels = leg.length < 2 ? 0 : map.project(leg[0]).distanceTo(map.project(leg.at(-1)));
        if (pixels > 50) {
          const [at, heading] = along(leg, share - 0.25);
          mark(at, `<i style="${centred} rotate(${heading}deg);border:5px solid transparent;border-left:10px solid ${route.colour};border-right:0"></i>`, signs);
        }
        if (pixels > 24 && data.numbered && number < route.legs.length - 1) {
          mark(along(leg, share)[0], `<b style="${centred};width:15px;border-radius:50%;font:700 10px/15px sans-serif;text-align:center;color:#fff;background:${route.colour}">${route.firstStop + number}</b>`, signs);
        }
      });
    });
  }
  signpost();
  map.on("zoomend", signpost);

  for (const site of data.customers) {
    if (site.ring) {
      L.circleMarker(site.at, { radius: site.ring, color: data.queueColour, weight: 2, fillOpacity: 0.2 }).bindTooltip(site.tip).addTo(map);
    }
    L.circleMarker(site.at, { radius: 4, color: "#1b2b30", weight: 2, fillColor: "#fff", fillOpacity: 1 }).bindTooltip(site.tip).addTo(map);
    if (data.named) mark(site.at, caption(site.name));
  }
  for (const site of data.depots) {
    L.circleMarker(site.at, { radius: 9, stroke: false, fillOpacity: 0 }).bindTooltip(site.tip).addTo(map);
    mark(site.at, `<i style="${centred};width:13px;height:13px;border:2px solid #fff;background:${site.colour}"></i>${caption(site.name)}`);
  }
}
