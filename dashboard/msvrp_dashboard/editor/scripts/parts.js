// What every part of the timeline is made of. Text only ever goes in as text.

const ICONS = {
  locked: "M4 7.5h8v6H4zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5",
  unlocked: "M4 7.5h8v6H4zM5.5 7.5V4a2.5 2.5 0 0 1 5 0",
  pin: "M5 2h6M6 2v5L4 10h8l-2-3V2M8 10v4.5",
  move: "M2 5h11l-3-3M14 11H3l3 3",
};

function make(tag, classes, ...children) {
  const element = document.createElement(tag);
  element.className = classes;
  element.append(...children.filter(Boolean));
  return element;
}

function button(classes, onClick, ...children) {
  const element = make("button", classes, ...children);
  element.type = "button";
  element.onclick = onClick;
  return element;
}

function icon(name) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const path = document.createElementNS(svg.namespaceURI, "path");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", ICONS[name]);
  svg.append(path);
  return svg;
}

function describe(element, text) {
  element.title = text;
  element.setAttribute("aria-label", text);
  return element;
}

function say(view, name, values = {}) {
  return view.data.words[name].replace(/\{(\w+)\}/g, (_, key) => values[key]);
}

function clock(view, minutes) {
  const whole = Math.round(minutes);
  const two = (number) => String(Math.floor(number)).padStart(2, "0");
  const time = `${two((whole / 60) % 24)}:${two(whole % 60)}`;
  return whole < 1440 ? time : say(view, "nextDay", { time, count: Math.floor(whole / 1440) });
}

/** Lay an element along the clock. Its place is a share of the track, so zooming redraws nothing. */
function during(view, element, start, end = start) {
  const share = (minute) =>
    (100 * (Math.min(Math.max(minute, view.first), view.last) - view.first)) / (view.last - view.first);
  element.style.left = `${share(start)}%`;
  if (end > start) element.style.width = `${share(end) - share(start)}%`;
  return element;
}

function minuteAt(view, x) {
  return view.first + (x - view.part(".axis .track").getBoundingClientRect().left) / view.scale;
}

function truckOf(view, order) {
  return view.board.trucks.find((truck) => truck.id === order.truck);
}
