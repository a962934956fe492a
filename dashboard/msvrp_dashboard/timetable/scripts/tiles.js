// A few rows of the chart: their names as buttons, and their bars as one Plotly figure.
class Tile {
  constructor(view, number) {
    const { frame } = view;
    this.view = view;
    this.first = number * frame.tileRows;
    this.rows = frame.rows.slice(this.first, this.first + frame.tileRows).map(([label, key]) => {
      // The list above the chart is the keyboard's way, and spares it a stop at every row.
      const options = { type: "button", tabindex: -1, title: label, onclick: () => view.choose(key) };
      return element("div", { class: "gantt-row" }, element("button", options, label));
    });
    this.plot = element("div", { class: "gantt-plot", "aria-hidden": true });
    this.node = element("div", { class: "gantt-tile" }, this.plot, ...this.rows);
  }

  place() {
    const { shape, frame, marked, selection } = this.view;
    this.node.style.top = `${this.first * shape.row}px`;
    this.rows.forEach((row, at) => {
      const isChosen = isSame(frame.rows[this.first + at][1], selection);
      row.classList.toggle("marked", isChosen || marked.has(this.first + at));
      row.firstChild.setAttribute("aria-pressed", isChosen);
    });
  }

  // `look` names all that the figure depends on.
  draw(bars, look) {
    const isNew = !this.look;
    this.look = look;
    this.view.plotly.react(this.plot, figureOf(bars, this.view));
    if (isNew) this.listen();
  }

  listen() {
    const { view, plot } = this;
    // Or the browser would repeat a tap as a click, which clears what the tap has chosen.
    plot.addEventListener("touchend", (event) => event.cancelable && event.preventDefault());
    plot.on("plotly_hover", ({ points, event }) => view.tell(points[0].customdata.hover, event));
    plot.on("plotly_unhover", () => view.hush());
    plot.on("plotly_click", ({ points }) => {
      const { of: [supplier, truck, customer], kind } = points[0].customdata;
      const isCustomers = view.frame.rowPer === "truck" && kind === "unloading";
      view.choose(isCustomers ? [null, null, customer] : [supplier, truck, null]);
    });
    plot.on("plotly_doubleclick", () => view.turnClock((clock) => clock.show(...clock.span)));
    plot.on("plotly_relayout", (change) => {
      const axis = ["xaxis", "xaxis2"].find((name) => `${name}.range[0]` in change);
      if (axis) view.turnClock((clock) => clock.show(change[`${axis}.range[0]`], change[`${axis}.range[1]`]));
    });
  }

  remove() {
    if (this.look) this.view.plotly.purge(this.plot);
    this.node.remove();
  }
}

// Plotly's own label would be cut off at the edge of its tile.
class Tip {
  node = element("div", { class: "gantt-tip", role: "tooltip", hidden: "" });

  // A hover is HTML of bold words and line breaks. Only its text is let through.
  show(hover, { clientX, clientY }) {
    const parts = new DOMParser().parseFromString(hover, "text/html").body.childNodes;
    const tags = { B: "b", BR: "br" };
    this.node.replaceChildren(...[...parts].map((part) => element(tags[part.nodeName] ?? "span", {}, part.textContent)));
    this.node.hidden = false;
    const { offsetWidth: width, offsetHeight: height } = this.node;
    const top = clientY + 16 + height < innerHeight ? clientY + 16 : clientY - 12 - height;
    const left = Math.max(4, Math.min(clientX + 12, innerWidth - width - 8));
    this.node.style.translate = `${left}px ${top}px`;
  }

  hide() {
    this.node.hidden = true;
  }
}
