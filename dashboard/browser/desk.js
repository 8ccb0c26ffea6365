// The review desk. There is one for the life of the tab, so its queue is stored even after a turn to another page.

import { Filters, Status, drawTrouble, verdictBar } from "./bars.js";
import { Card } from "./card.js";
import { Adding, Downloading, help } from "./dialogs.js";
import { el, fill } from "./dom.js";
import { onKey } from "./keys.js";
import { List } from "./list.js";
import { Outbox } from "./outbox.js";
import { Reviewing } from "./reviewing.js";
import { VERDICTS } from "./row.js";
import { GoneError, Memory, Server } from "./server.js";
import { Table } from "./table.js";

const WATCH = 4000, REMEMBER = 400;

class Desk {
    /** What the server would not do, in sentences. */
    refusals = [];
    #isDrawing = false;
    #timer = null;

    constructor(setup) {
        this.setup = setup;
        this.server = new Server(setup.warehouse);
        this.memory = new Memory(setup.warehouse);
        this.reviewer = this.memory.get("reviewer", "");
        this.outbox = new Outbox(this.server, this.memory);
        this.outbox.onchange = () => this.changed();
        this.outbox.onreceipt = (action, receipt) => this.#receive(action, receipt);
        this.#open(setup.pair);
        this.#build();
        keepUncovered(this.element);
        addEventListener("keydown", (event) => onKey(this, event), true);
        addEventListener("pagehide", () => this.#close());
        setInterval(() => this.element.isConnected && !document.hidden && this.list.watch(), WATCH);
    }

    get languages() {
        return this.setup.pairs[this.list.pair].languages;
    }

    /** Streamlit calls this whenever it has run the page again. */
    mount({ data, parentElement, setStateValue }) {
        const isBack = this.element.parentNode !== parentElement;
        const isTurned = (isBack && data.pair !== this.list.pair) || !(this.list.pair in data.pairs);
        if (isBack || data.revision !== this.setup.revision) this.list.outdate();
        this.setup = data;
        if (isTurned) this.#open(data.pair);
        this.tellPage = () => setStateValue("choices", { pair: this.list.pair, reviewer: this.reviewer });
        if (isBack) {
            parentElement.append(this.element);
            document.activeElement?.blur();
            this.table.showCursor();
        }
        if (isBack && data.reviewer !== this.reviewer) this.tellPage();
        this.changed();
    }

    /** Every key and button goes through here. */
    act(change) {
        this.leaveField();
        change();
        if (!this.table.isCursorInView) this.table.showCursor();
        this.changed();
    }

    leaveField() {
        const focused = this.element.getRootNode().activeElement;
        if (focused?.matches("input, textarea, select")) focused.blur();
    }

    filter(changes) {
        this.reviewing.saveDetails(this.list.current);
        this.list.filter(changes);
        this.changed();
    }

    turnTo(pair) {
        this.#open(pair);
        this.tellPage();
    }

    rename(name) {
        this.reviewer = name.trim();
        this.memory.set("reviewer", this.reviewer);
        // The other pages learn it from here when they are opened anew.
        document.cookie = `termhouse_reviewer=${encodeURIComponent(this.reviewer.toWellFormed())}; max-age=31536000; samesite=strict`;
    }

    queue(action) {
        return this.outbox.add({ ...action, reviewer: this.reviewer });
    }

    say(text, kind = "") {
        fill(this.message, text).className = `message ${kind}`;
    }

    isGone(error) {
        return error instanceof GoneError;
    }

    changed() {
        if (!this.element?.isConnected) return;
        this.draw();
        this.list.supply();
        this.#timer ??= setTimeout(() => {
            this.#timer = null;
            this.list.remember();
        }, REMEMBER);
    }

    draw() {
        // Hiding a field blurs it, which is itself a change.
        if (this.#isDrawing) return queueMicrotask(() => this.draw());
        this.#isDrawing = true;
        try {
            for (const part of [this.filters, this.status, this.table, this.card]) part.draw();
            drawTrouble(this.trouble, this);
        } finally {
            this.#isDrawing = false;
        }
    }

    #close() {
        this.reviewing?.saveDetails(this.list.current);
        this.list?.remember();
    }

    #open(pair) {
        this.#close();
        this.list = new List(this, pair);
        this.reviewing = new Reviewing(this, this.list);
    }

    #build() {
        Object.assign(this, { filters: new Filters(this), status: new Status(this), table: new Table(this), card: new Card(this) });
        Object.assign(this, { adding: new Adding(this), downloading: new Downloading(this), help: help(this.setup.writable) });
        this.trouble = el("div.trouble", { role: "alert", hidden: true });
        this.message = el("div.message", { role: "status" });
        const side = el("div.side", {}, this.setup.writable && [verdictBar(this), this.message], this.card.element);
        this.element = el(
            "div.desk",
            // Streamlit takes some letters for commands of its own, and cannot see that they were typed into a field.
            { onkeydown: (event) => event.stopPropagation(), onkeyup: (event) => event.stopPropagation() },
            this.filters.element,
            this.status.element,
            this.trouble,
            el("div.panes", {}, this.table.element, side),
            [this.adding.element, this.downloading.element, this.help],
        );
    }

    #receive(action, { refusal }) {
        this.list.outdate(Number(action.do in VERDICTS));
        if (!refusal) return;
        const name = `${action.sources[0]} → ${action.targets[0]}`;
        this.refusals.push(`${action.do === "undo" ? "Not undone" : "Not stored"}: ${name}. ${refusal}`);
        this.reviewing.refused(action);
    }
}

/**
 * When the server goes, Streamlit covers the page with a dialog and takes the focus, so that the rest of a note would
 * be read as verdicts. The desk says it in its own words, and goes on working.
 */
function keepUncovered(element) {
    let field = null, isClosing = false;
    element.addEventListener("focusin", (event) => (field = event.target));
    element.addEventListener("focusout", () => document.querySelector("[data-testid=stDialog]") || (field = null));
    new MutationObserver(() => {
        const dialog = document.querySelector("[data-testid=stDialog]");
        if (element.isConnected && dialog?.textContent.includes("Connection error")) {
            isClosing = true;
            dialog.querySelector("[aria-label=Close]")?.click();
        } else if (isClosing && !document.querySelector("#root[inert]")) {
            isClosing = false;
            field?.focus();
        }
    }).observe(document.body, { childList: true, subtree: true, attributeFilter: ["inert"] });
}

let desk = null;

export function mount(component) {
    // Another warehouse at the same address has another queue, and other memories.
    const { warehouse, writable } = component.data;
    if (desk && (desk.setup.warehouse !== warehouse || desk.setup.writable !== writable)) return location.reload();
    desk ??= new Desk(component.data);
    desk.mount(component);
}
