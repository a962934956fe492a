// A table whose lines can be chosen and sorted. It is one stop for Tab; the arrows move within it.
const byWords = new Intl.Collator(undefined, { numeric: true }).compare;

class Listing {
  scroller = element("div", { class: "listing-scroller" });
  caption = element("div", { class: "listing-caption" });
  node = element("div", { class: "listing" }, this.caption, this.scroller);

  constructor(parent) {
    parent.append(this.node);
    this.scroller.onkeydown = (event) => this.press(event);
  }

  update({ data: { listing, selection, marked }, setTriggerValue }) {
    const isNew = listing.edition !== this.listing?.edition;
    const isNews = isNew || !isSame(selection, this.selection);
    Object.assign(this, { listing, selection, setTriggerValue });
    if (isNew) this.build();
    if (isNews) this.mark(new Set(marked));
  }

  build() {
    const { caption, titles, texts, lines } = this.listing;
    const hadFocus = this.node.contains(document.activeElement);
    const side = (column) => ({ class: column < texts ? "words" : "" });
    this.heads = titles.map((title, column) => {
      const sorter = element("button", { type: "button", onclick: () => this.sort(column) }, title);
      return element("th", { scope: "col", ...side(column) }, sorter);
    });
    this.rows = lines.map(([key, [[name], ...cells]]) => {
      const button = element("button", { type: "button", tabindex: -1, title: name }, name);
      return element(
        "tr",
        { onclick: () => this.setTriggerValue("chosen", toggled(this.selection, key)) },
        element("th", { scope: "row", ...side(0) }, button),
        ...cells.map(([words], at) => element("td", side(at + 1), words)),
      );
    });
    this.body = element("tbody", {}, ...this.rows);
    const head = element("thead", {}, element("tr", {}, ...this.heads));
    this.caption.textContent = caption;
    this.scroller.replaceChildren(element("table", { "aria-label": caption }, head, this.body));
    this.enterAt(this.rows[0], hadFocus);
  }

  mark(marked) {
    this.rows.forEach((row, at) => {
      row.classList.toggle("marked", marked.has(at));
      row.querySelector("button").setAttribute("aria-pressed", isSame(this.listing.lines[at][0], this.selection));
    });
    const rows = [...this.body.querySelectorAll(".marked")];
    if (!rows.length) return;
    const { scrollTop, clientHeight } = this.scroller;
    const head = this.body.offsetTop;
    const isSeen = (row) => row.offsetTop >= scrollTop + head && row.offsetTop + 20 < scrollTop + clientHeight;
    if (!rows.some(isSeen)) this.scroller.scrollTop = rows[0].offsetTop - head - rows[0].offsetHeight;
  }

  // Figures start with the largest, and words with A.
  sort(column) {
    const was = this.heads[column].getAttribute("aria-sort");
    const isRising = was ? was === "descending" : column < this.listing.texts;
    for (const head of this.heads) head.removeAttribute("aria-sort");
    this.heads[column].setAttribute("aria-sort", isRising ? "ascending" : "descending");
    const values = this.listing.lines.map(([, cells]) => cells[column][1]);
    const compare = column < this.listing.texts ? byWords : (one, other) => one - other;
    const order = [...values.keys()].sort((a, b) => (isRising ? 1 : -1) * compare(values[a], values[b]));
    this.body.append(...order.map((at) => this.rows[at]));
    this.scroller.scrollTop = 0;
    this.enterAt(this.body.firstChild, false);
  }

  press(event) {
    if (event.key === "Escape") this.setTriggerValue("chosen", NOTHING);
    const row = event.target.closest("tbody tr");
    const { firstChild, lastChild } = this.body;
    const next = row && { ArrowDown: row.nextSibling, ArrowUp: row.previousSibling, Home: firstChild, End: lastChild }[event.key];
    if (next) {
      event.preventDefault();
      this.enterAt(next, true);
    }
  }

  enterAt(row, takesFocus) {
    this.entry?.setAttribute("tabindex", -1);
    this.entry = row?.querySelector("button");
    this.entry?.setAttribute("tabindex", 0);
    if (takesFocus) this.entry?.focus();
  }

  remove() {
    this.node.remove();
  }
}

export default mounted(Listing);
