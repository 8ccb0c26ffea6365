// Adding a term, downloading, and the list of keys.

import { VERDICT_KEYS } from "./bars.js";
import { button, counted, el, fill, labelled, options, tidy } from "./dom.js";
import { SIDES, nameOf } from "./row.js";

function dialog(title, ...content) {
    const element = el("dialog", { "aria-label": title, onclose: () => element.getRootNode().activeElement?.blur() });
    const close = button(".link", "Close", () => element.close(), { key: "Esc" });
    return fill(element, el("header", {}, el("h2", {}, title), close), content);
}

export class Adding {
    constructor(desk) {
        this.desk = desk;
        this.fields = SIDES.map(() => el("input.term", { type: "text", dir: "auto", oninput: () => this.#keep() }));
        this.labels = this.fields.map((field) => labelled("", field));
        this.synonym = button("", "", () => this.#add(true));
        this.problem = el("p.problem", { role: "alert" });
        const onsubmit = (event) => {
            event.preventDefault();
            this.#add(false);
        };
        const buttons = el("div.buttons", {}, el("button.primary", {}, "Add as a new term"), this.synonym);
        this.element = dialog("Add a term", el("form", { onsubmit }, el("div.two", {}, this.labels), this.problem, buttons));
    }

    /** With the texts that were selected in the examples, or else with what was typed here last. */
    async open(picked) {
        const { desk } = this, { list, languages } = desk;
        desk.leaveField();
        const isPicked = SIDES.some((side) => picked[side]);
        const texts = isPicked ? SIDES.map((side) => picked[side] ?? "") : desk.memory.get(`adding ${list.pair}`, ["", ""]);
        this.fields.forEach((field, which) => {
            Object.assign(field, { value: texts[which], lang: languages[which].tag });
            this.labels[which].firstChild.textContent = `New ${languages[which].name} term`;
        });
        this.synonym.hidden = !list.current || ["reject", "dismiss"].includes(list.current.verdict);
        fill(this.synonym, list.current && `Add as a synonym in ${nameOf(list.current)}`);
        fill(this.problem);
        this.element.showModal();
        const empty = texts.findIndex((text) => !text), field = this.fields[Math.max(empty, 0)];
        field.focus();
        if (!isPicked || empty < 0) return;
        const pair = empty ? list.pair : list.pair.split("-").reverse().join("-"), text = texts[1 - empty];
        const offered = await desk.server.ask("translate", { pair, text }).catch(() => "");
        if (field.value || this.fields[1 - empty].value !== text || !this.element.open) return;
        field.value = offered;
        field.select();
    }

    #keep() {
        this.desk.memory.set(`adding ${this.desk.list.pair}`, this.fields.map(({ value }) => value));
    }

    #add(isSynonym) {
        const { reviewing, list } = this.desk, texts = this.fields.map(({ value }) => tidy(value));
        const isNew = (side, which) => texts[which] && !list.current[side].some((own) => own.text === texts[which] && own.usage !== "forbidden");
        const sides = isSynonym ? SIDES.filter(isNew) : [];
        if (isSynonym ? !sides.length : !texts.every(Boolean))
            return fill(this.problem, isSynonym ? "Give a term that the concept does not have yet." : "Give the term in both languages.");
        this.desk.memory.set(`adding ${list.pair}`, null);
        this.desk.card.picked = {};
        this.element.close();
        this.desk.act(() => {
            if (!isSynonym) reviewing.addTerm(...texts);
            for (const side of sides) reviewing.addSynonym(side, texts[SIDES.indexOf(side)]);
        });
    }
}

export class Downloading {
    constructor(desk) {
        this.desk = desk;
        const { tools, formats } = desk.setup;
        const names = Object.fromEntries(Object.entries(tools).map(([tool, [name]]) => [tool, name]));
        const advice = el("p.faint");
        const advise = () => fill(advice, tools[tool.value][1]);
        const tool = el("select", { onchange: advise }, options(names));
        const last = desk.memory.get("tool");
        if (last in tools) tool.value = last;
        advise();
        const format = el("select", {}, options(formats)), proposed = el("input", { type: "checkbox" });
        this.outcome = el("p.outcome", { role: "status" });
        const termbase = () => {
            desk.memory.set("tool", tool.value);
            this.#download({ tool: tool.value, proposed: proposed.checked });
        };
        this.element = dialog(
            "Download",
            el("div.bar", {}, el("div.grow", {}, labelled("For which tool?", tool)), button(".primary", "Download the termbase", termbase)),
            advice,
            el("label.check", {}, proposed, "Include the terms that nobody has reviewed yet"),
            el("hr"),
            el("p.faint", {}, "Or take the pairs that the filters select, as a plain list from the glossary or the candidates."),
            el("div.bar", {}, el("div.grow", {}, labelled("Format", format)), button("", "Download the list", () => this.#download({ format: format.value }))),
            this.outcome,
        );
    }

    open() {
        this.desk.leaveField();
        fill(this.outcome);
        this.element.showModal();
    }

    async #download(choice) {
        const { outbox, server, list } = this.desk;
        fill(this.outcome, "Writing the file…").classList.remove("problem");
        try {
            // The file must hold the verdicts that were given a moment ago.
            await outbox.drained();
            const response = await server.post("download", { ...list.query, ...choice });
            const { name, entries, warnings } = JSON.parse(response.headers.get("X-Termhouse"));
            if (!entries) throw new Error(choice.tool && !choice.proposed ? "No term is accepted yet. Accept some, or include those that are not reviewed." : "There is nothing to download.");
            const address = URL.createObjectURL(await response.blob());
            el("a", { href: address, download: name }).click();
            setTimeout(() => URL.revokeObjectURL(address), 60_000);
            fill(this.outcome, [`${name} has ${counted(entries, "entry", "entries")}.`, ...warnings].join(" "));
        } catch (error) {
            fill(this.outcome, error.message).classList.add("problem");
        }
    }
}

export function help(isWritable) {
    const moving = [["J, K, ↓, ↑", "Go to the next row, or the one before."], ["/", "Filter the list."]];
    const writing = [
        ...Object.entries(VERDICT_KEYS).map(([key, [, label, meaning]]) => [key.toUpperCase(), `${label}. ${meaning}`]),
        ["U, R", "Undo the last action. Reopen this row."],
        ["1 to 5", "Accept that candidate instead. With Shift, accept it as a synonym."],
        ["E, O", "Edit the translation, or the original term. Enter accepts it."],
        ["I, C", "Write the definition, or a note. Enter stores it."],
        ["P, S", "Prefer the next synonym. Split the last synonym off, as another sense."],
        ["Space, M", "Tick the row, for a verdict on several. Merge the ticked rows."],
        ["T", "Add a term, with the words that are selected in the examples."],
        ["Esc", "Leave a field, which keeps its text."],
    ];
    const rows = [...(isWritable ? writing : []), ...moving].map(([keys, meaning]) => [el("dt", {}, keys), el("dd", {}, meaning)]);
    return dialog("Keys", el("dl", {}, rows));
}
