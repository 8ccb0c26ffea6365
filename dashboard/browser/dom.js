// Building elements. Text only ever becomes a text node, so nothing from a corpus is read as HTML.

/** `spec` is a tag with classes, as in "span.faint". An attribute such as `onclick` is a listener. */
export function el(spec, attributes = {}, ...children) {
    const [tag, ...classes] = spec.split(".");
    const element = document.createElement(tag);
    element.classList.add(...classes.filter(Boolean));
    for (const [name, value] of Object.entries(attributes)) {
        if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
        else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
    }
    return fill(element, ...children);
}

export function fill(element, ...children) {
    element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
    return element;
}

/** Draw only when `state` has changed, so that a selection or a half-made click is not disturbed. */
export function redraw(element, state, draw) {
    const signature = JSON.stringify(state);
    if (element.signature !== signature) fill(element, draw());
    element.signature = signature;
}

/** A click leaves the focus and the selected text where they are. */
export function button(spec, label, action, { key = "", ...attributes } = {}) {
    const listeners = { onclick: action, onmousedown: (event) => event.preventDefault() };
    const hint = key && el("kbd", { "aria-hidden": "true" }, key);
    return el(`button${spec}`, { type: "button", "aria-keyshortcuts": key || null, ...listeners, ...attributes }, label, hint);
}

/** With its language, which picks the glyphs of Chinese characters, and its own direction of writing. */
export const term = (text, language, kind = "") => el(`span.${kind}`, { lang: language.tag, dir: "auto" }, text);
export const labelled = (name, control) => el("label", {}, el("span", {}, name), control);
export const options = (names) => Object.entries(names).map(([value, name]) => el("option", { value }, name));
export const figure = (number) => number.toLocaleString("en");
export const percent = (share) => `${Math.round(100 * share)}%`;
export const counted = (number, noun, plural = `${noun}s`) => `${figure(number)} ${number === 1 ? noun : plural}`;
export const tidy = (text) => text.normalize("NFC").trim().replace(/\s+/g, " ");
/** Enter also ends a word in an input method for Japanese, Chinese or Korean. */
export const isComposing = (event) => event.isComposing || event.keyCode === 229;
