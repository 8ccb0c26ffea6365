// The bars around the list: the filters, the progress and the verdicts.

import { button, counted, el, figure, fill, isComposing, labelled, options, redraw } from "./dom.js";
import { USUAL_FILTERS } from "./list.js";

const CHOICES = {
    scope: { termbase: "Termbase", glossary: "Glossary", best: "Best candidates", all: "All candidates" },
    status: { unreviewed: "To review", any: "Any", accepted: "Accepted", rejected: "Rejected or forbidden", dismissed: "Not a term" },
    sort: {
        "": "Likeliest terms first", "-frequency": "Most used", frequency: "Least used", "-score": "Most confident",
        score: "Least confident", source: "Source, A to Z", "-source": "Source, Z to A", target: "Target, A to Z",
        "-target": "Target, Z to A",
    },
    length: { "": "Any length", word: "Single words", multiword: "Multiword terms" },
};
const FURTHER = ["length", "corpus", "method", "uses", "least", "greatest"];
const TYPING_PAUSE = 250;
export const VERDICT_KEYS = {
    a: ["accept", "Accept", "Use this, with the synonyms shown."],
    x: ["reject", "Reject", "This translation is wrong."],
    f: ["forbid", "Forbid", "People write this translation, and must not."],
    d: ["dismiss", "Not a term", "It may be right, but does not belong in a termbase."],
    n: ["keep", "Name", "This is a name, and is not to be translated."],
};

export class Filters {
    #timer = null;

    constructor(desk) {
        this.desk = desk;
        const select = (name) => el("select", { onchange: (event) => this.#set(name, event.target.value) }, options(CHOICES[name] ?? {}));
        const number = (name, max) => {
            const onchange = ({ target }) => this.#set(name, Math.min(Math.max(Math.round(target.value || USUAL_FILTERS[name]), 0), max));
            return el("input", { type: "number", min: 0, max, onchange });
        };
        const controls = Object.fromEntries(["scope", "status", "sort", "length", "corpus", "method"].map((name) => [name, select(name)]));
        this.controls = { ...controls, search: this.#search(), uses: number("uses", 1e9), least: number("least", 100), greatest: number("greatest", 100) };
        this.pair = el("select", { onchange: (event) => desk.act(() => desk.turnTo(event.target.value)) });
        const { search, uses, least, greatest } = this.controls;
        this.method = labelled("Method", controls.method);
        this.further = el(
            "div.bar",
            { hidden: true },
            labelled("Length of the source", controls.length),
            labelled("Corpus", controls.corpus),
            this.method,
            labelled("Fewest uses", uses),
            labelled("Confidence from, %", least),
            labelled("Confidence up to, %", greatest),
        );
        this.toggle = button("", "", () => desk.act(() => (this.further.hidden = !this.further.hidden)));
        this.element = el(
            "div.filters",
            {},
            el(
                "div.bar",
                {},
                labelled("Language pair", this.pair),
                el("div.grow", {}, labelled("Filter", search)),
                labelled("Show", controls.scope),
                labelled("Status", controls.status),
                labelled("Order", controls.sort),
                this.toggle,
            ),
            this.further,
        );
    }

    draw() {
        const { list, setup } = this.desk, { controls } = this;
        const named = (names, none) => ({ "": none, ...Object.fromEntries(names.map((name) => [name, name])) });
        const pairs = Object.fromEntries(Object.entries(setup.pairs).map(([pair, { name }]) => [pair, name]));
        const [usual, ...methods] = setup.pairs[list.pair].methods;
        redraw(this.pair, pairs, () => options(pairs));
        redraw(controls.corpus, setup.corpora, () => options(named(setup.corpora, "Any corpus")));
        redraw(controls.method, methods, () => options(named(methods, usual)));
        this.method.hidden = !methods.length || list.filters.scope === "termbase";
        if (this.pair.value !== list.pair) this.pair.value = list.pair;
        for (const [name, control] of Object.entries(controls)) {
            const isTyped = control.tagName === "INPUT" && control.matches(":focus");
            if (!isTyped && control.value !== `${list.filters[name]}`) control.value = list.filters[name];
        }
        const used = FURTHER.filter((name) => list.filters[name] !== USUAL_FILTERS[name]).length;
        redraw(this.toggle, used, () => `More filters${used ? ` (${used})` : ""}`);
        this.toggle.setAttribute("aria-expanded", !this.further.hidden);
    }

    #search() {
        const apply = () => {
            clearTimeout(this.#timer);
            const search = field.value.trim();
            if (search !== this.desk.list.filters.search) this.desk.filter({ search });
        };
        const field = el("input", {
            type: "text",
            placeholder: "Text in either term",
            oninput: () => {
                clearTimeout(this.#timer);
                this.#timer = setTimeout(apply, TYPING_PAUSE);
            },
            onblur: apply,
            onkeydown: (event) => event.key === "Enter" && !isComposing(event) && field.blur(),
        });
        return field;
    }

    #set(name, value) {
        // Concepts come from the default method alone.
        const changes = { [name]: value, ...(name === "scope" && value === "termbase" ? { method: "" } : {}) };
        // In a list box that kept the focus, the next verdict's letter would choose another entry.
        if (this.controls[name].tagName === "SELECT") this.desk.leaveField();
        this.desk.filter(changes);
    }
}

export class Status {
    constructor(desk) {
        this.desk = desk;
        this.progress = el("div.progress.grow");
        this.queue = el("span.queue", { role: "status" });
        const name = el("input.name", {
            type: "text",
            placeholder: "Your name, for the log",
            "aria-label": "Your name",
            value: desk.reviewer,
            oninput: () => desk.rename(name.value),
            onchange: () => desk.tellPage(),
            onkeydown: (event) => event.key === "Enter" && !isComposing(event) && name.blur(),
        });
        const writing = desk.setup.writable && [this.queue, name, button("", "Add a term", () => desk.adding.open(desk.card.picked))];
        const download = button("", "Download", () => desk.downloading.open());
        this.element = el("div.bar.status", {}, this.progress, writing, download, button("", "Keys", () => desk.help.showModal(), { key: "?" }));
    }

    draw() {
        const { progress } = this.desk.list, waiting = this.desk.outbox.waiting.length;
        redraw(this.progress, progress, () => {
            if (!progress) return el("span.faint", {}, "Counting…");
            const { reviewed, left, recent } = progress, terms = recent.filter(Boolean).length;
            const part = (number, words) => el("span", {}, el("b", {}, figure(number)), ` ${words}`);
            const title = "When few of them are terms, the rest of the list has little to give.";
            const last = `of the last ${recent.length} ${terms === 1 ? "was a term" : "were terms"}`;
            return [part(reviewed, "reviewed"), part(left, "left"), recent.length > 1 && el("span", { title }, part(terms, last))];
        });
        redraw(this.queue, waiting, () => (waiting ? `${figure(waiting)} waiting to be stored` : "All stored"));
        this.queue.classList.toggle("waiting", waiting > 0);
    }
}

export function verdictBar(desk) {
    const verdicts = Object.entries(VERDICT_KEYS).map(([key, [verdict, label, title]]) =>
        button(verdict === "accept" ? ".primary" : "", label, () => desk.act(() => desk.reviewing.judge(verdict)), { key: key.toUpperCase(), title }),
    );
    return el("div.buttons.verdicts", {}, verdicts, button("", "Undo", () => desk.act(() => desk.reviewing.undo()), { key: "U" }));
}

export function drawTrouble(element, desk) {
    const { outbox, list, memory } = desk, error = outbox.failure ?? list.failure?.error;
    const kept = memory.works ? "kept in this browser" : "kept only while this tab is open";
    const waiting = outbox.waiting.length ? ` ${counted(outbox.waiting.length, "action is", "actions are")} ${kept}, and will be stored when it can be reached.` : "";
    const advice = waiting || (error && desk.isGone(error) && desk.setup.writable ? " You can go on: your verdicts will wait for it." : "");
    const text = [error && error.message + advice, ...desk.refusals].filter(Boolean).join("\n");
    element.hidden = !text;
    const close = desk.refusals.length > 0 && button(".link", "Close", () => desk.act(() => desk.refusals.splice(0)));
    if (element.signature !== text) fill(element, el("span", {}, text), close).signature = text;
}
