// What the chart and the tables share. A selection is [supplier, truck, customer], each an id or null.
const NOTHING = [null, null, null];
const isSame = (one, other) => one.every((id, at) => id === other[at]);
// To choose again what is chosen clears it.
const toggled = (selection, key) => (isSame(selection, key) ? NOTHING : key);

// Children that are strings become text, never markup.
function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made[name] = value;
    else made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

// Streamlit calls a component anew for each change of its data. This keeps one view for its life.
function mounted(View) {
  const views = new WeakMap();
  return (component) => {
    const { parentElement } = component;
    if (!views.has(parentElement)) views.set(parentElement, new View(parentElement));
    const view = views.get(parentElement);
    view.update(component);
    return () => {
      view.remove();
      views.delete(parentElement);
    };
  };
}
