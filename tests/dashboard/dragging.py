"""What a planner does in the editor's timeline. The benchmarks use it too."""

from contextlib import contextmanager

from playwright.sync_api import expect

_PROBE = """root => {
    window.dropAnswered = new Promise(done => {
        window.addEventListener("pointerup", event => new MutationObserver((_, observer) => {
            if (root.getAttribute("aria-busy") === "true") return;
            observer.disconnect();
            const painted = () => done((performance.now() - event.timeStamp) / 1000);
            requestAnimationFrame(() => setTimeout(painted));
        }).observe(root, {attributeFilter: ["aria-busy"]}), {once: true, capture: true});
    });
}"""


def timeline(page):
    return page.locator(".editor[data-revision]")


def answered(page):
    expect(timeline(page)).to_have_attribute("aria-busy", "false")


def row(page, truck):
    return timeline(page).locator(".row").filter(has=page.get_by_title(truck, exact=True))


def stop(page, name):
    return timeline(page).locator(".stop, .chip").filter(has=page.get_by_text(name, exact=True))


def stops(page, truck):
    return row(page, truck).locator(".stop span")


def ghost(page):
    """What is said of a drag before it is let go."""
    return timeline(page).locator(".ghost")


def point_in(element, share=0.5, right=0):
    """So far along the element, and then so many pixels to the right."""
    box = element.bounding_box()
    return box["x"] + share * box["width"] + right, box["y"] + box["height"] / 2


@contextmanager
def dragging(page, bar, target):
    """Hold the bar over a point, and let go after the block. `target` may be a function for one."""
    bar.hover()
    x, y = point_in(bar)
    page.mouse.down()
    page.mouse.move(x + 3, y + 6)
    page.mouse.move(*(target() if callable(target) else target), steps=3)
    yield
    page.mouse.up()
    answered(page)


@contextmanager
def touching(page, bar, target):
    """Like `dragging`, with a finger. The browser may take it for scrolling, as on a phone."""

    def touch(kind, *points):
        fingers = [{"x": x, "y": y} for x, y in points]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})

    session = page.context.new_cdp_session(page)
    bar.scroll_into_view_if_needed()
    (x, y), (to_x, to_y) = point_in(bar), target()
    touch("touchStart", (x, y))
    for step in range(1, 7):
        touch("touchMove", (x + (to_x - x) * step / 6, y + (to_y - y) * step / 6))
    yield
    touch("touchEnd")
    answered(page)


def seconds_to_drop(page, truck=0):
    """Drag the second stop of the nth truck that has two before its first, in the open editor.

    Return the seconds from letting go until the new plan and its cost are painted.
    """
    before = timeline(page).get_attribute("data-revision")
    rows = timeline(page).locator(".row").filter(has=page.locator(".stop + .stop"))
    bars = rows.nth(truck).locator(".stop")
    timeline(page).evaluate(_PROBE)
    with dragging(page, bars.nth(1), lambda: point_in(bars.first, 0.2)):
        expect(ghost(page)).to_have_class("ghost move")
    expect(timeline(page)).not_to_have_attribute("data-revision", before)
    return page.evaluate("dropAnswered")
