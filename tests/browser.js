// Uses the page as a person would, and leaves the verdict in its title.
(() => {
  const find = (selector) => document.querySelector(selector);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const expect = (holds, what) => {
    if (!holds) throw new Error(what);
  };
  const slide = (share) => {
    find("#morph").value = share;
    find("#morph").dispatchEvent(new Event("input"));
  };
  const point = (type, clientX, clientY) =>
    document.elementFromPoint(clientX, clientY).dispatchEvent(new PointerEvent(type, { clientX, clientY, bubbles: true }));
  const width = () => find(".nodes").getBoundingClientRect().width;
  const left = () => find(".nodes").getBoundingClientRect().left;

  try {
    const widths = [0, 0.5, 1].map((share) => (slide(share), width()));
    expect(widths[0] > widths[1] && widths[1] > widths[2], "the slider shrinks the drawing");
    const ringShown = (share) => (slide(share), getComputedStyle(find(".added-bend").closest(".only-b")).opacity);
    expect(ringShown(0) === "0" && ringShown(1) === "1", "new bends fade in");

    const link = find(".added-bend").closest(".link");
    const edge = link.querySelector(".edge");
    const spot = edge.getPointAtLength(edge.getTotalLength() / 2).matrixTransform(edge.getScreenCTM());
        const header = find("header").offsetHeight;
point("pointerover", spot.x, spot.y);
    expect(find("header").offsetHeight === header, "the header keeps its height");
    const [before, after] = all(".ghosts path").map((ghost) => ghost.getAttribute("d"));
    expect(before === edge.dataset.a && after === edge.dataset.b && before !== after, "hovering shows both routes");
    expect(find("#about").textContent.startsWith("edge "), "hovering names the edge");

    const start = left();
    point("pointerdown", 300, 300);
    point("pointermove", 350, 300);
    point("pointerup", 350, 300);
    expect(Math.abs(left() - start - 50) < 1, "dragging pans");
    find("#stage").dispatchEvent(new WheelEvent("wheel", { deltaY: -200, clientX: 300, clientY: 300, cancelable: true }));
    expect(width() > 1.2 * widths[2], "the wheel zooms");
    find("#fit").click();
    expect(Math.abs(left() - start) < 1, "Fit goes back");

        const entry = all("#changes li button").find((button) => button.textContent.startsWith("moved node"));
    entry.click();
    expect(all(".shown").length === 1 && find(".shown").dataset.key === entry.dataset.key, "a click on a change shows it");

expect(all("#metrics tr").length === 7, "the metrics are there");
    expect(all("img").length === 0 && all("text").some((text) => text.textContent.startsWith("<img")), "labels stay text");
    expect(performance.getEntriesByType("resource").length === 0, "nothing is loaded");
    document.title = "passed";
  } catch (error) {
    document.title = `failed: ${error.message}`;
  }
})();
