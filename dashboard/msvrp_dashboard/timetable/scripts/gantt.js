// The Gantt pair. All rows scroll under the clock, but only the tiles near the view exist.
const NARROW = 700;
const GAP = 16;
const FEW_ROWS = 7;

// Wide, the plans lie side by side after the names. Narrow, each name has both plans under it.
function shapeOf(frame, width, isTall) {
  const isStacked = width < NARROW;
  const usual = isStacked ? 0.8 : frame.rows.length <= FEW_ROWS ? 1.35 : 1;
  const scale = usual * (isTall ? 2.2 : 1);
  const lane = Math.round(frame.rowHeight * scale);
  if (isStacked) {
    const plot = width - 6;
    return { isStacked, scale, lane, names: 6, plot, panel: plot, row: 22 + 2 * lane, tops: [20, 21 + lane] };
  }
  const longest = frame.rows.reduce((most, [label]) => Math.max(most, label.length), 0);
  const names = Math.round(Math.min(Math.max(7 * longest + 16, 140), 0.14 * width + 10));
  const plot = width - names;
  return { isStacked, scale, lane, names, plot, panel: (plot - GAP) / 2, row: lane, tops: [0, 0] };
}

class Gantt {
  tiles = new Map();
  isTall = false;
  tip = new Tip();
  heads = element("div", { class: "gantt-heads" });
  top = element("div", { class: "gantt-top" });
  body = element("div", { class: "gantt-body" });
  scroller = element("div", { class: "gantt-scroller", tabindex: 0, role: "region" }, this.top, this.body);
  legend = element("div", { class: "gantt-legend" });
  key = element("div", { class: "gantt-key" });
  node = element("div", { class: "gantt" }, this.scroller, this.legend, this.key, this.tip.node);

  constructor(parent) {
    parent.append(this.node);
    this.font = getComputedStyle(this.node).fontFamily;
    this.scroller.onscroll = () => {
      this.hush();
      this.fill();
    };
    this.scroller.onmouseleave = () => this.hush();
    this.scroller.onkeydown = ({ key }) => {
      if (key === "Escape") this.choose(NOTHING);
    };
    this.watcher = new ResizeObserver(() => this.scroller.clientWidth !== this.width && this.lay());
    this.watcher.observe(this.scroller);
  }

  update({ data, setStateValue, setTriggerValue }) {
    Object.assign(this, { words: data.words, marked: new Set(data.marked), setStateValue, setTriggerValue });
    const isNew = data.frame.edition !== this.frame?.edition;
    if (isNew) this.begin(data.frame);
    // More rows may arrive between a click and its answer, and still tell of the old selection.
    const isNews = isNew || !isSame(data.selection, this.told);
    const isFromElsewhere = isNews && (isNew || !isSame(data.selection, this.selection));
    if (isNews) this.selection = this.told = data.selection;
    for (const [number, rows] of Object.entries(data.tiles)) {
      this.bars.set(Number(number), rows);
      for (const bar of rows.flat(2)) this.kindsSeen.add(bar.kind);
    }
    this.asked = "";
    this.legend.replaceChildren(...legendOf(this));
    this.key.replaceChildren(...keyOf(this));
    this.lay();
    if (isFromElsewhere) this.reveal(data.marked);
    if (!this.plotly) this.load(data.plotly);
  }

  async load(address) {
    try {
      this.plotly = await loadPlotly(address);
    } catch {
      this.legend.replaceChildren(element("p", { role: "alert" }, this.words.failed));
    }
    this.fill();
  }

  begin(frame) {
    Object.assign(this, { frame, bars: new Map(), kindsSeen: new Set(), clock: new Clock(frame.span, frame.days) });
    this.colours = new Map(frame.suppliers.map(([id, , colour]) => [id, colour]));
    this.keepOnly(() => false);
    this.tools = toolsOf(this);
    this.top.replaceChildren(this.tools, this.heads);
    this.scroller.setAttribute("aria-label", this.words.timetable);
    this.scroller.scrollTop = 0;
  }

  lay() {
    this.width = this.scroller.clientWidth;
    if (!this.width) return;
    const shape = (this.shape = shapeOf(this.frame, this.width, this.isTall));
    this.node.classList.toggle("stacked", shape.isStacked);
    for (const name of ["names", "row", "lane", "panel"]) this.node.style.setProperty(`--${name}`, `${shape[name]}px`);
    this.body.style.height = `${this.frame.rows.length * shape.row}px`;
    this.heads.replaceChildren(...headsOf(this));
    showStateOf(this.tools, this);
    this.fill();
  }

  // The first and last row in view, with `margin` more on each side.
  rowsInView(margin = 0) {
    const { scrollTop, clientHeight } = this.scroller;
    const first = Math.floor(scrollTop / this.shape.row);
    const last = Math.floor((scrollTop + clientHeight - this.top.offsetHeight - 1) / this.shape.row);
    return [Math.max(0, first - margin), Math.min(this.frame.rows.length - 1, last + margin)];
  }

  tilesInView(margin = 0) {
    const { tileRows } = this.frame;
    const [first, last] = this.rowsInView(margin * tileRows).map((row) => Math.floor(row / tileRows));
    return Array.from({ length: last - first + 1 }, (_, at) => first + at);
  }

  fill() {
    if (!this.shape || !this.node.isConnected) return;
    const near = this.tilesInView(1);
    this.keepOnly((number) => near.includes(number));
    for (const number of near) {
      if (!this.tiles.has(number)) {
        this.tiles.set(number, new Tile(this, number));
        const next = near.find((other) => other > number && this.tiles.has(other));
        this.body.insertBefore(this.tiles.get(number).node, this.tiles.get(next)?.node ?? null);
      }
      this.tiles.get(number).place();
    }
    const inView = this.tilesInView();
    this.scroller.setAttribute("aria-busy", !inView.map((number) => this.draw(number)).every(Boolean));
    // What is out of view waits, so that it delays neither the first sight nor a fast scroll.
    clearTimeout(this.later);
    this.later = setTimeout(() => near.forEach((number) => this.draw(number)), 400);
    if (near.some((number) => !this.bars.has(number))) this.asking ??= setTimeout(() => this.ask(), 60);
  }

  draw(number) {
    if (!this.plotly || !this.bars.has(number)) return false;
    const look = JSON.stringify([this.shape, this.clock.range, tellingPart(this)]);
    const tile = this.tiles.get(number);
    if (tile.look !== look) tile.draw(this.bars.get(number), look);
    return true;
  }

  ask() {
    this.asking = null;
    const tiles = this.tilesInView(2).filter((number) => !this.bars.has(number));
    if (!tiles.length || String(tiles) === this.asked) return;
    this.asked = String(tiles);
    this.setStateValue("wanted", { edition: this.frame.edition, tiles });
  }

  keepOnly(isKept) {
    for (const [number, tile] of this.tiles) {
      if (!isKept(number)) {
        tile.remove();
        this.tiles.delete(number);
      }
    }
  }

  reveal(rows) {
    if (!this.shape || !rows.length) return;
    const [first, last] = this.rowsInView();
    if (!rows.some((row) => row >= first && row < last)) this.scroller.scrollTop = (rows[0] - 1) * this.shape.row;
  }

  // The bars answer at once; the other views follow when the server has.
  choose(key) {
    this.selection = toggled(this.selection, key);
    this.setTriggerValue("chosen", this.selection);
    setTimeout(() => this.fill());
  }

  turnClock(act) {
    act(this.clock);
    this.lay();
  }

  toggleHeight() {
    const [first] = this.rowsInView();
    this.isTall = !this.isTall;
    this.lay();
    this.scroller.scrollTop = first * this.shape.row;
  }

  tell(hover, event) {
    this.tip.show(hover, event.changedTouches?.[0] ?? event);
  }

  hush() {
    this.tip.hide();
  }

  remove() {
    this.watcher.disconnect();
    [this.later, this.asking].forEach(clearTimeout);
    this.keepOnly(() => false);
    this.node.remove();
  }
}

export default mounted(Gantt);
