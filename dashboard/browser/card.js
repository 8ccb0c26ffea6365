// The current row in full: its terms, other candidates, definition, note and examples.

import { button, counted, el, isComposing, labelled, redraw, term, tidy } from "./dom.js";
import { valueOf } from "./drafts.js";
import { SIDES, VERDICTS, nameOf, pairKey } from "./row.js";
import { scoreOf } from "./table.js";

export class Card {
    /** The row whose texts the fields hold. */
    #row = null;
    /** The text last selected in the row's examples, for each side. */
    picked = {};

    constructor(desk) {
        this.desk = desk;
        this.fields = Object.fromEntries([...SIDES, "definition", "note"].map((name) => [name, this.#field(name)]));
        this.parts = Object.fromEntries(
            ["facts", "draft", "candidates", "examples", "picked", "other"].map((name) => [name, el(`div.${name}`)]),
        );
        this.synonyms = SIDES.map(() => el("div.synonyms"));
        this.labels = SIDES.map((side) => labelled("", this.fields[side]));
        const { fields, parts } = this;
        this.entry = el(
            "div.entry",
            {},
            el("div.two", {}, this.labels),
            this.synonyms,
            parts.draft,
            parts.facts,
            parts.candidates,
            el("div.two", {}, labelled("Definition", fields.definition), labelled("Note", fields.note)),
            parts.picked,
            parts.examples,
        );
        this.element = el("div.card", {}, this.entry, parts.other);
        document.addEventListener("selectionchange", () => this.#pick());
    }

    edit(name) {
        if (this.entry.hidden) return;
        const field = this.fields[name];
        field.focus();
        field.setSelectionRange(field.value.length, field.value.length);
    }

    /** The numbered candidates, which leave out the translation itself. */
    get candidates() {
        const row = this.desk.list.current;
        return (row?.candidates ?? []).filter(({ text }) => text !== row.targets[0].text).slice(0, 5);
    }

    draw() {
        const { list, reviewing, languages, setup } = this.desk, row = list.current, { parts } = this;
        const isBulk = reviewing.ticked.length > 0;
        this.entry.hidden = !row || isBulk;
        const otherState = [reviewing.ticked.map(nameOf), row && nameOf(row), list.more, list.rows.length > 0, list.filters];
        redraw(parts.other, otherState, () => (isBulk ? this.#ticked() : !row && this.#nothing()));
        const isAnother = row !== this.#row;
        if (isAnother) Object.assign(this, { picked: {} }).element.scrollTop = 0;
        this.#row = row;
        if (!row) return;
        const draft = reviewing.drafts.of(row);
        for (const [name, field] of Object.entries(this.fields)) {
            const value = draft[name] ?? valueOf(row, name);
            // Storing a text trims it, but the reviewer may be about to go on after that space.
            if (field.value !== value && (isAnother || field.value.trim() !== value)) field.value = value;
            field.readOnly = !setup.writable;
        }
        SIDES.forEach((side, which) => {
            this.labels[which].firstChild.textContent = `${languages[which].name} term`;
            this.fields[side].lang = languages[which].tag;
            redraw(this.synonyms[which], [row.key, row[side], row.verdict], () => this.#synonyms(row, side, which));
        });
        const isCorrected = SIDES.some((side) => side in draft);
        redraw(parts.draft, isCorrected, () => isCorrected && this.#draft());
        redraw(parts.facts, [row.verdict, row.by, row.score, row.uses, row.key], () => this.#facts(row));
        redraw(parts.candidates, [this.candidates, languages], () => this.#candidates());
        const examples = list.examples.get(pairKey(row));
        redraw(parts.examples, [examples, languages], () => this.#examples(examples));
        redraw(parts.picked, this.picked, () => this.#picked());
    }

    #field(name) {
        const { desk } = this, isTerm = SIDES.includes(name);
        const oninput = (event) => {
            desk.reviewing.drafts.type(this.#row, name, event.target.value);
            desk.changed();
        };
        const onkeydown = (event) => {
            if (event.key !== "Enter" || event.shiftKey || isComposing(event) || !desk.setup.writable) return;
            event.preventDefault();
            desk.act(() => isTerm && desk.reviewing.judge("accept"));
        };
        const onblur = () => {
            if (!isTerm) desk.reviewing.saveDetails(this.#row);
            desk.changed();
        };
        const kind = isTerm ? { type: "text" } : { rows: 1 };
        return el(isTerm ? "input.term" : "textarea", { ...kind, dir: "auto", autocomplete: "off", oninput, onkeydown, onblur });
    }

    #action(label, change, attributes) {
        return this.desk.setup.writable && button(".link", label, () => this.desk.act(change), attributes);
    }

    #synonyms(row, side, which) {
        const { reviewing, languages } = this.desk, isLive = !["reject", "dismiss"].includes(row.verdict);
        return row[side].slice(1).map(({ text, usage }) => {
            const act = (label, change) => this.#action(label, change, { "aria-label": `${label} ${text}` });
            const part = (label, how) => act(label, () => reviewing.part(side, text, how));
            return el(
                "div.synonym",
                {},
                el("span.faint", {}, `${languages[which].name}, ${usage === "forbidden" ? "forbidden" : "also"}`),
                term(text, languages[which], usage),
                isLive && act("Prefer", () => reviewing.prefer(side, text)),
                isLive && usage !== "forbidden" && [part("Forbid", "forbid"), part("Split off", "split")],
                isLive && part("Remove", "reject"),
            );
        });
    }

    #draft() {
        const discard = () => SIDES.forEach((side) => this.desk.reviewing.drafts.type(this.#row, side, null));
        return [el("span", {}, "Enter or Accept stores your correction."), this.#action("Discard it", discard)];
    }

    #facts(row) {
        const { list, reviewing } = this.desk, score = scoreOf(row.score, list.filters.method);
        const facts = [score && (list.filters.method ? `score ${score}` : `${score} confidence`), row.uses && counted(row.uses, "use")];
        const address = `./?${new URLSearchParams({ q: row.sources[0].text, pair: list.pair })}`;
        return [
            row.verdict && el(`span.badge.${row.verdict}`, {}, VERDICTS[row.verdict], row.by && ` by ${row.by}`),
            el("span.faint", {}, facts.filter(Boolean).join(" · ")),
            el("a", { href: address, target: "_blank" }, "Look it up"),
            row.verdict && this.#action("Reopen", () => reviewing.judge("reopen"), { key: "R" }),
        ];
    }

    #candidates() {
        const { desk } = this, title = "Accept this instead. With Shift, accept it as a synonym.";
        const shown = this.candidates.map(({ text, score }, place) => {
            const label = [term(text, desk.languages[1]), el("span.faint", {}, scoreOf(score, desk.list.filters.method))];
            const choose = (event) => desk.act(() => desk.reviewing.choose(text, event.shiftKey));
            return desk.setup.writable ? button(".chip", label, choose, { key: `${place + 1}`, title }) : el("span.chip", {}, label);
        });
        return shown.length > 0 && [el("span.faint", {}, "Or"), shown];
    }

    #examples(examples) {
        if (!examples) return el("p.faint", {}, "Reading the examples…");
        if (!examples.length) return el("p.faint", {}, "No segment holds this term.");
        const side = ({ lang, tag, parts: [before, marked, after] }) => {
            const own = SIDES[this.desk.languages.findIndex(({ code }) => code === lang)];
            return el("div", { lang: tag, dir: "auto", "data-side": own }, before, marked && el("mark", {}, marked), after);
        };
        return examples.map(({ sides, corpus, place, path }) =>
            el("div.example", {}, sides.map(side), el("span.origin.faint", { title: place }, corpus, path && `, ${path}`)),
        );
    }

    #pick() {
        if (!this.element.isConnected || !this.desk.setup.writable) return;
        const [range] = selectedRanges(this.element.getRootNode());
        const sideOf = (node) => (node.parentElement && (node.closest ? node : node.parentElement).closest("[data-side]")) || null;
        const holder = range && sideOf(range.startContainer);
        if (!holder || holder !== sideOf(range.endContainer) || !tidy(range.toString())) return;
        this.picked = { ...this.picked, [holder.dataset.side]: tidy(range.toString()) };
        this.desk.changed();
    }

    #picked() {
        const texts = SIDES.map((side) => this.picked[side]).filter(Boolean);
        if (!texts.length) return el("span.faint", {}, this.desk.setup.writable ? "Examples. Select words in them to add a term." : "Examples");
        return button(".link", `Add “${texts.join(" → ")}”`, () => this.desk.adding.open(this.picked), { key: "T" });
    }

    #ticked() {
        const { reviewing, list } = this.desk, { ticked } = reviewing;
        const partner = ticked.length === 1 && list.current && !reviewing.isTicked(list.current) && list.current;
        return [
            el("h2", {}, `${counted(ticked.length, "row")} ticked`),
            el("p.faint", {}, ticked.length > 1 ? "A verdict goes to them all." : "A verdict goes to this row."),
            el(
                "div.buttons",
                {},
                button("", partner ? `Merge with ${nameOf(partner)}` : "Merge", () => this.desk.act(() => reviewing.merge()), { key: "M" }),
                button("", "Untick all", () => this.desk.act(() => ticked.splice(0)), { key: "Esc" }),
            ),
            el("ul", {}, ticked.map((row) => el("li", { dir: "auto" }, nameOf(row)))),
        ];
    }

    #nothing() {
        const { list } = this.desk;
        if (list.more) return el("p.faint", {}, "Reading…");
        const wider = { termbase: "the glossary, which has everyday words too", glossary: "the best candidates, which are less certain" };
        const advice = wider[list.filters.scope] ? `, or show ${wider[list.filters.scope]}` : "";
        if (list.rows.length) return [el("h2", {}, "End of the list"), el("p", {}, `Go back with K, download your termbase${advice}.`)];
        return [el("h2", {}, "No row matches"), el("p", {}, `Change the filters${advice}.`)];
    }
}

/** Browsers differ in how they show a selection inside a shadow root. */
function selectedRanges(root) {
    const selection = root.getSelection?.() ?? document.getSelection();
    if (root.getSelection || !selection.getComposedRanges) return selection.rangeCount ? [selection.getRangeAt(0)] : [];
    return selection.getComposedRanges({ shadowRoots: [root] }).map((found) => {
        const range = new Range();
        range.setStart(found.startContainer, found.startOffset);
        range.setEnd(found.endContainer, found.endOffset);
        return range;
    });
}
