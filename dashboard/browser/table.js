// The list on screen. Only the rows in view are elements, so it can be of any length.

import { el, figure, fill, percent, redraw, term } from "./dom.js";
import { SIDES, VERDICTS } from "./row.js";

const HEIGHT = 32;
const SPARE_ROWS = 6;
// Rows that stay in view below the cursor.
const MARGIN = 3;

export class Table {
    #elements = new Map();
    #followed = null;

    constructor(desk) {
        this.desk = desk;
        this.head = el("div.row.head", { role: "row" });
        this.body = el("div.rows", { role: "rowgroup" });
        this.end = el("div.end.faint");
        this.scroller = el("div.scroller", { onscroll: () => desk.changed() }, this.body, this.end);
        this.element = el("div.table", { role: "grid", "aria-label": "Terms to review" }, this.head, this.scroller);
        new ResizeObserver(() => this.showCursor()).observe(this.scroller);
    }

    showCursor() {
        this.#followed = null;
        this.desk.changed();
    }

    draw() {
        const { list, languages, outbox } = this.desk, { scroller } = this;
        const score = list.filters.method ? "Score" : "Confidence";
        redraw(this.head, [languages, score], () =>
            [["", "tick"], ...languages.map(({ name }) => [name, ""]), [score, "number"], ["Uses", "number"], ["Verdict", ""]].map(
                ([name, kind]) => el(`span.${kind}`, { role: "columnheader" }, name),
            ),
        );
        this.body.style.height = `${list.rows.length * HEIGHT}px`;
        fill(this.end, list.more ? !list.failure && "Reading…" : list.rows.length > 0 && "End of the list");
        this.end.classList.toggle("current", !list.current && list.rows.length > 0);
        this.#follow();
        const first = Math.floor(scroller.scrollTop / HEIGHT);
        list.window = [first, first + Math.ceil(scroller.clientHeight / HEIGHT)];
        const start = Math.max(first - SPARE_ROWS, 0), shown = list.rows.slice(start, list.window[1] + SPARE_ROWS);
        for (const [row, element] of this.#elements) {
            if (!shown.includes(row) && this.#elements.delete(row)) element.remove();
        }
        const waiting = new Set(outbox.waiting.map((action) => action.row));
        shown.forEach((row, offset) => {
            const element = this.#elements.get(row) ?? this.#add(row);
            // In the order of the list, for a screen reader.
            if (this.body.children[offset] !== element) this.body.insertBefore(element, this.body.children[offset] ?? null);
            this.#drawRow(element, row, start + offset, waiting.has(row.key));
        });
    }

    /** Scrolling by hand may leave the cursor behind; a key brings it back. */
    #follow() {
        const { list } = this.desk, { scroller } = this;
        if (this.#followed?.row === list.current && this.#followed?.place === list.cursor) return;
        this.#followed = { row: list.current, place: list.cursor };
        const top = list.cursor * HEIGHT, lowest = top + (MARGIN + 1) * HEIGHT - scroller.clientHeight;
        scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, lowest), Math.max(top - HEIGHT, 0));
    }

    get isCursorInView() {
        const { cursor, window: [first, last] } = this.desk.list;
        return first <= cursor && cursor <= last;
    }

    #add(row) {
        const element = el("div.row", { role: "row", onmousedown: (event) => this.#click(event, row) });
        this.#elements.set(row, element);
        return element;
    }

    #click(event, row) {
        const { list, reviewing, setup } = this.desk, place = list.rows.indexOf(row);
        event.preventDefault();
        this.desk.leaveField();
        if (event.shiftKey && setup.writable) {
            const range = list.rows.slice(Math.min(place, list.cursor), Math.max(place, list.cursor) + 1);
            range.forEach((other) => reviewing.tick(other, true));
        } else if (event.target.closest(".tick") && setup.writable) reviewing.tick(row);
        reviewing.move(place);
        // The list must not slide away under the pointer.
        this.#followed = { row, place };
        this.desk.changed();
    }

    #drawRow(element, row, place, isWaiting) {
        const { list, reviewing, languages, setup } = this.desk;
        const isTicked = reviewing.isTicked(row), hasDraft = Object.keys(reviewing.drafts.of(row)).length > 0;
        element.style.top = `${place * HEIGHT}px`;
        element.className = `row ${row.verdict}`;
        element.setAttribute("aria-selected", place === list.cursor);
        element.setAttribute("aria-rowindex", place + 2);
        const cell = (kind, ...content) => el(`span.${kind}`, { role: "gridcell" }, content);
        const tick = { role: "checkbox", "aria-checked": String(isTicked), "aria-label": "Tick" };
        const state = [row.sources, row.targets, row.verdict, row.score, row.uses, isTicked, hasDraft, isWaiting];
        redraw(element, state, () => [
            cell("tick", setup.writable && el("i", tick)),
            SIDES.map((side, which) => {
                const [first, ...others] = row[side];
                const synonyms = others.map(({ text, usage }) => [" · ", term(text, languages[which], usage)]);
                return cell(side, term(first.text, languages[which], "leading"), el("span.faint", {}, synonyms));
            }),
            cell("number", scoreOf(row.score, list.filters.method)),
            cell("number", row.uses && figure(row.uses)),
            cell(
                "verdict",
                row.verdict && el(`span.badge.${row.verdict}`, {}, VERDICTS[row.verdict]),
                isWaiting && el("span.state.waiting", { title: "Waiting to be stored" }, "…"),
                !isWaiting && row.verdict && el("span.state.stored", { title: "Stored" }, "✓"),
                hasDraft && el("span.state.draft", { title: "What you typed is kept, but not accepted yet" }, "✎"),
            ),
        ]);
    }
}

/** Only the default method's score is a chance. */
export function scoreOf(score, method) {
    return score === null ? "" : method ? score.toFixed(2) : percent(score);
}
