// What every map needs of the page around it: its theme, its other maps, and a way to answer.

const DOUBLE_CLICK = 300; // ms

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

// streamlit-folium's own report of a click comes a quarter of a second late, and names no layer.
function tell(message) {
  window.Streamlit.setComponentValue({ ...message, time: Date.now() });
}

function dress(map, { words, styles, language }, redraw) {
  document.head.append(element("style", "", styles));
  document.querySelectorAll("meta[name=viewport]").forEach((meta) => meta.remove());
  document.documentElement.lang = language;
  window.frameElement.title = words.title;
  const box = map.getContainer();
  box.setAttribute("role", "application");
  box.setAttribute("aria-label", words.title);
  // Leaflet takes the focus as the button goes down. If the page scrolled, the click would miss.
  box.focus = () => HTMLElement.prototype.focus.call(box, { preventScroll: true });
  map.attributionControl.setPrefix(false);
  L.control.zoom({ zoomInTitle: words.zoomIn, zoomOutTitle: words.zoomOut }).addTo(map);
  // A bare wheel scrolls the page. A pinch on a touchpad comes as a wheel with Ctrl.
  const holdBack = (event) => event.ctrlKey || event.metaKey || event.stopPropagation();
  document.addEventListener("wheel", holdBack, { capture: true, passive: true });

  const isDark = () => getComputedStyle(document.body).backgroundColor.match(/\d+/g)[1] < 128;
  box.classList.toggle("is-dark", isDark());
  window.Streamlit.events.addEventListener(window.Streamlit.RENDER_EVENT, () => {
    if (box.classList.contains("is-dark") === isDark()) return;
    box.classList.toggle("is-dark");
    redraw();
  });
}

function addButton(map, sign, title, act) {
  const bar = element("div", "leaflet-bar");
  const button = bar.appendChild(element("button", sign));
  Object.assign(button, { title, ariaLabel: title, onclick: act });
  L.DomEvent.disableClickPropagation(bar);
  Object.assign(L.control({ position: "topleft" }), { onAdd: () => bar }).addTo(map);
  return bar;
}

// Maps of one name show the same ground. The page keeps it, so it outlasts a map that is replaced.
function shareView(map, name, everywhere) {
  const views = (window.parent.msvrpViews ??= {});
  let isOurDoing = false;
  const fit = (points) => {
    if (!points.length) return map.setView([15, 60], 2, { animate: false });
    map.fitBounds(points, { padding: [50, 45], maxZoom: 16, animate: false });
  };
  const follow = () => {
    isOurDoing = true;
    map.invalidateSize({ animate: false });
    if (views[name]) map.setView(...JSON.parse(views[name]), { animate: false });
    else fit(everywhere());
    isOurDoing = false;
  };
  const lead = (view) => {
    views[name] = view;
    for (const frame of window.parent.document.querySelectorAll("iframe")) {
      const other = frame.contentDocument && frame.contentWindow.sharedView;
      if (other?.name === name && (other.follow !== follow || !view)) other.follow();
    }
  };
  window.sharedView = { name, follow };
  follow();
  let width = map.getSize().x;
  new ResizeObserver(() => {
    if (width !== (width = map.getContainer().clientWidth)) follow();
  }).observe(map.getContainer());
  map.on("moveend", () => isOurDoing || lead(JSON.stringify([map.getCenter(), map.getZoom()])));
  return { fit, showAll: () => lead(null) };
}

// Returns a function that shows a tip, which is HTML with all users' text escaped, or hides it.
function tipOn(map) {
  const tip = map.getContainer().appendChild(element("div", "tip"));
  tip.hidden = true;
  const show = (html, at) => {
    tip.hidden = !html;
    map.getContainer().classList.toggle("is-pointing", Boolean(html));
    if (!html) return;
    tip.innerHTML = html;
    const size = map.getSize();
    const left = Math.max(2, Math.min(at.x + 14, size.x - tip.offsetWidth - 2));
    const fitsBelow = at.y + 16 + tip.offsetHeight < size.y;
    const top = fitsBelow ? at.y + 16 : at.y - 12 - tip.offsetHeight;
    tip.style.translate = `${left}px ${top}px`;
  };
  map.on("mouseout movestart", () => show());
  return show;
}
