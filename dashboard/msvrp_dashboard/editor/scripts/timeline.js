// The component: it draws what the server sends, and asks for one change at a time.

const views = new WeakMap();
const ZOOM_STEP = 1.5;

class View {
  zoom = 1;
  drag = null;
  isNewPick = false;
  #waiting = [];
  #listening = new AbortController();
  #sizes = new ResizeObserver(() => this.#rescale());

  constructor(root) {
    this.root = root;
    const { signal } = this.#listening;
    listenForDrags(this, signal);
    window.addEventListener("keydown", (event) => this.#undoOrRedo(event), { signal });
    this.part(".zoom.in").onclick = () => this.#rescale(ZOOM_STEP);
    this.part(".zoom.out").onclick = () => this.#rescale(1 / ZOOM_STEP);
    this.#sizes.observe(this.part(".head"));
  }

  close() {
    this.drag = null;
    this.#listening.abort();
    this.#sizes.disconnect();
  }

  part(selector) {
    return this.root.querySelector(selector);
  }

  /** Streamlit keeps only the last of the requests that come during one run, so they queue here. */
  ask(request) {
    const id = `${Date.now()} ${Math.random()}`;
    this.#waiting.push({ ...request, id, supplier: this.board.supplier, revision: this.revision });
    this.root.setAttribute("aria-busy", true);
    if (this.#waiting.length === 1) this.send(this.#waiting[0]);
  }

  isChanging() {
    return this.#waiting.some((request) => request.action !== "choose");
  }

  receive(data) {
    this.data = data;
    const isAnswer = this.#waiting[0]?.id === data.answered;
    if (isAnswer) this.#waiting.shift();
    if (this.#waiting.length) {
      // A second lock means the same on the plan that the first has made.
      if (this.#waiting[0].action === "lock") this.#waiting[0].revision = data.revision;
      if (isAnswer) this.send(this.#waiting[0]);
    } else {
      const differs = ([name, value]) => value !== this.picked?.[name];
      this.isNewPick = !isAnswer && Object.entries(data.picked).some(differs);
      this.picked = data.picked;
    }
    if (!this.drag && (isAnswer || !this.isChanging())) this.draw();
  }

  draw() {
    const { board, revision } = this.data;
    const isNewSupplier = board.supplier !== this.board?.supplier;
    for (const mark of this.root.querySelectorAll(".passing")) mark.remove();
    this.part(".dock").classList.remove("offered");
    if (isNewSupplier || revision !== this.revision) {
      Object.assign(this, { board, revision });
      this.root.style.setProperty("--supplier", board.colour);
      fitClock(this, isNewSupplier);
      for (const draw of [drawTray, drawRows, drawAxis, drawLegend]) draw(this);
      if (isNewSupplier) this.part(".scroller").scrollTo(0, 0);
    }
    this.#drawWords();
    this.#drawPick();
    this.root.dataset.revision = revision;
    this.root.setAttribute("aria-busy", this.#waiting.length > 0);
  }

  #drawWords() {
    const { change, refusal, faults } = this.data;
    // A screen reader would announce even the same words again.
    const show = (element, text) => element.textContent !== text && element.replaceChildren(text);
    show(this.part(".change"), change);
    show(this.part(".refusal"), refusal);
    show(this.part(".hint"), say(this, "hint"));
    if (this.part(".faults").textContent !== faults.join("")) {
      this.part(".faults").replaceChildren(...faults.map((fault) => make("li", "", fault)));
    }
    describe(this.part(".zoom.in"), say(this, "zoomIn"));
    describe(this.part(".zoom.out"), say(this, "zoomOut"));
    this.part(".scroller").setAttribute("aria-label", say(this, "timeline"));
  }

  #drawPick() {
    const { truck, customer, order } = this.picked;
    drawDock(this, order);
    drawDetails(this, order);
    for (const row of this.part(".rows").children) {
      row.classList.toggle("picked", row.dataset.truck === truck);
      row.querySelector(".name").setAttribute("aria-pressed", row.dataset.truck === truck);
    }
    for (const bar of this.root.querySelectorAll("[data-order]")) {
      bar.classList.remove("lifted");
      bar.classList.toggle("picked", this.board.orders[bar.dataset.order].customer === customer);
    }
    if (this.isNewPick) this.#reveal(this.part(".stop.picked") ?? this.part(".row.picked .name"));
    this.isNewPick = false;
  }

  /** Unlike `scrollIntoView`, this leaves the page where it is. */
  #reveal(element) {
    if (!element) return;
    const scroller = this.part(".scroller");
    const [frame, box] = [scroller, element].map((each) => each.getBoundingClientRect());
    const corner = this.part(".dock .label").getBoundingClientRect();
    if (box.top < corner.bottom || box.bottom > frame.bottom) {
      scroller.scrollTop += box.top - (corner.bottom + frame.bottom) / 2;
    }
    if (element.matches(".stop") && (box.left < corner.right || box.right > frame.right)) {
      scroller.scrollLeft += box.left - (corner.right + frame.right) / 2;
    }
  }

  /** The time in the middle stays there. */
  #rescale(factor = 1) {
    if (!this.board || this.drag) return;
    const scroller = this.part(".scroller");
    const half = (scroller.clientWidth - this.part(".axis .label").offsetWidth) / 2;
    const middle = (scroller.scrollLeft + half) / this.scale;
    this.zoom *= factor;
    drawAxis(this);
    this.#drawPick();
    if (factor !== 1) scroller.scrollLeft = middle * this.scale - half;
  }

  #undoOrRedo(event) {
    // On a Thai layout, the keys have other letters.
    const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code?.replace("Key", "");
    const action = { Z: event.shiftKey ? "redo" : "undo", Y: "redo" }[letter];
    const isTyping = event.composedPath()[0].matches?.("input:not([role=combobox]), textarea");
    if (!action || !(event.ctrlKey || event.metaKey) || event.altKey || isTyping || this.drag) return;
    event.preventDefault();
    this.ask({ action });
  }
}

export default function ({ parentElement, data, setTriggerValue }) {
  const root = parentElement.querySelector(".editor");
  if (!views.has(root)) views.set(root, new View(root));
  const view = views.get(root);
  view.send = (request) => setTriggerValue("request", request);
  view.receive(data);
  return () => {
    view.close();
    views.delete(root);
  };
}
