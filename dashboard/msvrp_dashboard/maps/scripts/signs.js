// Sites, with as many of their numbers and names as there is room for. Zooming in makes room.
//
// A site is { at, name, depotColour, ring, stops: [{ number, colour, target }], target,
// isFaded, isChosen, isNamed }. Those that come first get room first.

const BADGE = 17;
const MOST_BADGES = 5;
const NAME_HEIGHT = 15;
const CROWD = 50; // sites in view, past which dots and rings shrink

const ruler = document.createElement("canvas").getContext("2d");

// Names in a huddle would hide the routes, so until most sites are apart only loners get theirs.
function worthNaming(sites, pixels = 22) {
  const depots = sites.filter((site) => site.depotColour);
  const customers = sites.filter((site) => !site.depotColour);
  const apart = (least) =>
    customers.filter((a) => customers.every((b) => a === b || a.pixel.distanceTo(b.pixel) >= least));
  let named = customers.length <= 10 ? customers : [];
  if (!named.length && customers.length <= 80) {
    named = apart(pixels).length >= customers.length / 2 ? customers : apart(2 * pixels);
  }
  return new Set(depots.length <= 30 ? [...depots, ...named] : named);
}

class Signs {
  constructor(map) {
    this.map = map;
    this.pane = map.createPane("signs");
    this.pane.classList.add("leaflet-zoom-hide");
    this.canvas = element("canvas", "");
    this.seen = [];
  }

  // `pixel` is within the map's box.
  inView(sites) {
    const size = this.map.getSize();
    for (const site of sites) site.pixel = this.map.latLngToContainerPoint(site.at);
    return sites.filter(({ pixel: { x, y } }) => x >= 0 && y >= 0 && x <= size.x && y <= size.y);
  }

  // Call `inView` first.
  draw(sites, seen) {
    this.seen = seen;
    this.origin = this.map.containerPointToLayerPoint([0, 0]);
    this.pane.replaceChildren(this.canvas);
    this.paint(sites, Math.max(0.35, Math.min(1, Math.sqrt(CROWD / seen.length))));
    const size = this.map.getSize();
    this.taken = [[0, 0, 48, 160], [size.x - 190, size.y - 17, 190, 17]]; // the controls
    const depots = seen.filter((site) => site.depotColour);
    for (const site of depots) {
      const square = this.put(element("i", "depot"), site.pixel, site.target);
      square.style.background = site.depotColour;
      square.classList.toggle("is-faded", Boolean(site.isFaded));
    }
    const block = ({ pixel }, half) => [pixel.x - half, pixel.y - half, 2 * half, 2 * half];
    this.taken.push(...depots.filter((site) => !site.isFaded).map((site) => block(site, 7)));
    // A sign that covered another site's dot would seem to be that site's.
    const dots = seen.filter((site) => site.stops?.length || site.isNamed).map((site) => block(site, 3));
    for (const site of seen) if (site.stops?.length) this.number(site, dots);
    this.taken.push(...dots);
    ruler.font = `600 ${getComputedStyle(this.pane).fontSize} system-ui, sans-serif`;
    for (const site of seen) if (site.isNamed) this.name(site);
  }

  // On a canvas, since there may be thousands. It is wider than the map, which may be dragged.
  paint(sites, scale) {
    const size = this.map.getSize();
    const margin = size.divideBy(4).round();
    const whole = size.add(margin.multiplyBy(2));
    Object.assign(this.canvas, { width: whole.x * devicePixelRatio, height: whole.y * devicePixelRatio });
    this.canvas.style.width = `${whole.x}px`;
    L.DomUtil.setPosition(this.canvas, this.origin.subtract(margin));
    const pen = this.canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.translate(margin.x, margin.y);
    const style = getComputedStyle(this.pane);
    const [ink, paper, queue] = ["--ink", "--paper", "--queue"].map((n) => style.getPropertyValue(n));
    const disc = ({ pixel }, radius, fillStyle, strokeStyle, lineWidth) => {
      Object.assign(pen, { fillStyle, strokeStyle, lineWidth }).beginPath();
      pen.arc(pixel.x, pixel.y, radius, 0, 2 * Math.PI);
      pen.fill();
      pen.stroke();
    };
    const canvasBounds = L.bounds(margin.multiplyBy(-1), size.add(margin));
    const customers = sites.filter((s) => !s.depotColour && canvasBounds.contains(s.pixel)).reverse();
    for (const site of customers) {
      pen.globalAlpha = site.isFaded ? 0.25 : 1;
      if (site.ring) disc(site, site.ring * scale, `${queue}30`, `${queue}c0`, 1.2 * scale);
      disc(site, 3.8 * scale, paper, ink, 1.8 * scale);
    }
    pen.globalAlpha = 1;
    for (const site of sites.filter((each) => each.isChosen)) {
      disc(site, 11, "transparent", paper, 6);
      disc(site, 11, "transparent", ink, 3);
    }
  }

  number(site, dots) {
    const stops = site.stops.slice(0, MOST_BADGES - (site.stops.length > MOST_BADGES));
    const more = site.stops.length - stops.length;
    if (more) stops.push({ number: `+${more}`, colour: "#55656b", target: site.target });
    const widths = stops.map((stop) => BADGE + 6 * Math.max(0, `${stop.number}`.length - 2));
    const width = widths.reduce((sum, each) => sum + each);
    const sides = [
      [-width / 2, -BADGE - 4, "above"],
      [-width / 2, 4, "below"],
      [4, -BADGE / 2, "right"],
      [-width - 4, -BADGE / 2, "left"],
    ];
    const room = this.room(site.pixel, sides, width, BADGE, dots) ?? this.room(site.pixel, sides, width, BADGE);
    if (!room) return;
    const row = this.put(element("div", `stops ${room.side}`), room);
    const nearest = { left: stops.length - 1, right: 0 }[room.side] ?? Math.floor(stops.length / 2);
    row.style.color = stops[nearest].colour;
    stops.forEach((stop, index) => {
      const badge = row.appendChild(element("b", "", stop.number));
      Object.assign(badge.style, { background: stop.colour, width: `${widths[index]}px` });
      badge.stands = stop.target;
    });
  }

  name(site) {
    const width = Math.ceil(ruler.measureText(site.name).width) + 4;
    const gap = site.isChosen ? 13 : site.depotColour ? 9 : 6;
    const room = this.room(site.pixel, [
      [gap, -4], [-gap - width, -4], [-width / 2, gap], [-width / 2, -gap - NAME_HEIGHT],
      [gap, -NAME_HEIGHT], [-gap - width, -NAME_HEIGHT], [-width / 2, -NAME_HEIGHT - BADGE - 4],
      [-width / 2, BADGE + 4],
    ], width, NAME_HEIGHT);
    if (room) this.put(element("span", site.isFaded ? "name is-faded" : "name", site.name), room, site.target);
  }

  // Takes the first of the offsets at which a box is on the map and clear of all others.
  room(pixel, offsets, width, height, alsoTaken = []) {
    const size = this.map.getSize();
    for (const [dx, dy, side] of offsets) {
      const [x, y] = [pixel.x + dx, pixel.y + dy];
      const meets = ([a, b, w, h]) => x < a + w && a < x + width && y < b + h && b < y + height;
      if (x < 0 || y < 0 || x + width > size.x || y + height > size.y) continue;
      if (this.taken.some(meets) || alsoTaken.some(meets)) continue;
      this.taken.push([x, y, width, height]);
      return { x, y, side };
    }
  }

  put(sign, { x, y }, target) {
    Object.assign(sign.style, { left: `${this.origin.x + x}px`, top: `${this.origin.y + y}px` });
    sign.stands = target;
    return this.pane.appendChild(sign);
  }

  // What the sign or the dot under the pointer stands for. A finger is given more room.
  targetOf({ originalEvent, containerPoint }) {
    if (originalEvent.target.stands) return originalEvent.target.stands;
    let [found, least] = [undefined, L.Browser.mobile ? 14 : 7];
    for (const site of this.seen) {
      const away = site.pixel.distanceTo(containerPoint) + (site.isFaded ? 3 : 0);
      if (away < least) [found, least] = [site.target, away];
    }
    return found;
  }
}
