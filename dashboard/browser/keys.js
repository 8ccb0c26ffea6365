// The keyboard.

import { VERDICT_KEYS } from "./bars.js";
import { isComposing } from "./dom.js";
import { SIDES, inPlay } from "./row.js";

const FIELDS = { e: "targets", o: "sources", i: "definition", c: "note" };

export function onKey(desk, event) {
    if (!desk.element.isConnected || event.ctrlKey || event.metaKey || event.altKey || isComposing(event)) return;
    const [target] = event.composedPath(), isOurs = event.composedPath().includes(desk.element);
    if (desk.element.querySelector("dialog[open]")) return;
    if (target.matches?.("input, textarea, select, [contenteditable]")) {
        if (isOurs && event.key === "Escape") target.blur();
        return;
    }
    if ([" ", "Enter"].includes(event.key) && target.matches?.("button, a, summary")) return;
    // Streamlit's own menus and tables keep their keys.
    if (!isOurs && target.closest?.("[role=dialog], [role=menu], [role=listbox], [data-testid=stPopoverBody], [data-testid=stDataFrame]")) return;
    const key = keyOf(event), moving = movement(desk, key);
    const change = moving ?? (desk.setup.writable ? writing(desk, key, event.shiftKey) : undefined);
    if (!change) return;
    event.preventDefault();
    event.stopPropagation();
    // A key that is held down must not judge row after row.
    if (event.repeat && !moving) return;
    desk.act(change);
}

/** On a Russian or Korean layout, and for the digits of a French one, the place of the key counts. */
function keyOf({ key, code }) {
    if (/^[/?]$/.test(key)) return key;
    const [, byPlace] = /^Digit(\d)$/.exec(code) ?? (/^[ -~]+$/.test(key) ? [] : /^Key(\w)$/.exec(code) ?? []);
    return (byPlace ?? key).toLowerCase();
}

function movement(desk, key) {
    const { list, reviewing } = desk, page = Math.max(list.window[1] - list.window[0] - 1, 1);
    const steps = { j: 1, arrowdown: 1, k: -1, arrowup: -1, pagedown: page, pageup: -page, home: -list.cursor };
    if (Object.hasOwn(steps, key)) return () => reviewing.move(list.cursor + steps[key]);
    if (key === "/") return () => desk.filters.controls.search.select();
    if (key === "?") return () => desk.help.showModal();
}

function writing(desk, key, isShifted) {
    const { list, reviewing, card } = desk, row = list.current;
    if (Object.hasOwn(VERDICT_KEYS, key)) return () => reviewing.judge(VERDICT_KEYS[key][0]);
    if (key === "u") return () => reviewing.undo();
    if (key === "m") return () => reviewing.merge();
    if (key === "t") return () => desk.adding.open(card.picked);
    if (key === "r") return () => (reviewing.ticked.length || row?.verdict) && reviewing.judge("reopen");
    if (key === "escape" && reviewing.ticked.length) return () => reviewing.ticked.splice(0);
    if (row && key === " ") return () => reviewing.tick(row);
    if (!row || reviewing.ticked.length) return;
    if (Object.hasOwn(FIELDS, key)) return () => card.edit(FIELDS[key]);
    if (/^[1-9]$/.test(key) && card.candidates[key - 1]) return () => reviewing.choose(card.candidates[key - 1].text, isShifted);
    if (key !== "p" && key !== "s") return;
    const side = SIDES.findLast((own) => inPlay(row[own]).length > 1);
    if (!side || ["reject", "dismiss"].includes(row.verdict)) return () => desk.say("This row has no synonym.");
    // The last one, so that pressing P again and again goes through them all.
    const text = inPlay(row[side]).at(-1);
    return () => (key === "p" ? reviewing.prefer(side, text) : reviewing.part(side, text, "split"));
}
