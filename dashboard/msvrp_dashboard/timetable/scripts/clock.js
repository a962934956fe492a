// The stretch of the day that both plans show, in minutes after midnight.
const TICK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];
const TICK_ROOM = 52;
const LEAST_MINUTES = 10;

class Clock {
  constructor(span, days) {
    this.span = this.range = span;
    this.days = days;
  }

  get length() {
    return this.range[1] - this.range[0];
  }

  get isWhole() {
    return this.length >= this.span[1] - this.span[0] - 0.01;
  }

  show(from, to) {
    const [first, last] = this.span;
    const length = Math.min(Math.max(to - from, LEAST_MINUTES), last - first);
    const start = Math.min(Math.max((from + to - length) / 2, first), last - length);
    this.range = [start, start + length];
  }

  zoom(factor) {
    const margin = (this.length / factor - this.length) / 2;
    this.show(this.range[0] - margin, this.range[1] + margin);
  }

  shift(share) {
    this.show(...this.range.map((moment) => moment + share * this.length));
  }

  ticks(width) {
    const room = TICK_ROOM * (this.days.length > 1 ? 1.4 : 1);
    const least = (this.length * room) / width;
    const step = TICK_STEPS.find((each) => each >= least) ?? 1440 * Math.ceil(least / 1440);
    const found = [];
    const first = Math.ceil(Math.max(0, this.range[0]) / step) * step;
    for (let moment = first; moment <= this.range[1]; moment += step) found.push(moment);
    return found;
  }

  label(moment) {
    const two = (number) => String(Math.floor(number)).padStart(2, "0");
    const day = this.days[Math.floor(moment / 1440)];
    return `${two((moment % 1440) / 60)}:${two(moment % 60)} ${day}`.trim();
  }
}
