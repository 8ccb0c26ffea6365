// The search box of Look up, which completes as one types.

import { el, fill, isComposing, term } from "./dom.js";
import { Server } from "./server.js";

class Search {
    #offers = [];
    #chosen = -1;
    #isAsking = false;

    constructor() {
        this.list = el("ul.offers", { id: "offers", role: "listbox", "aria-label": "Terms that start so", hidden: true });
        this.field = el("input", {
            type: "text",
            role: "combobox",
            dir: "auto",
            autocomplete: "off",
            placeholder: "A word or phrase, in either language",
            "aria-label": "Search",
            "aria-controls": "offers",
            "aria-autocomplete": "list",
            oninput: () => this.#complete(),
            onkeydown: (event) => this.#onKey(event),
            onkeyup: (event) => event.stopPropagation(),
            onblur: () => this.#close(),
        });
        this.element = el("div.search", {}, this.field, this.list);
    }

    mount({ data, parentElement, setTriggerValue }) {
        // What is being typed stays, unless the page itself has turned to another text.
        if (data.text !== this.data?.text && data.text !== this.sent) this.field.value = data.text;
        Object.assign(this, { data, setTriggerValue, server: new Server(data.warehouse) });
        if (data.text === this.sent) this.sent = null;
        if (this.element.parentNode === parentElement) return;
        parentElement.append(this.element);
        if (!data.text) this.field.focus();
    }

    /** One question at a time, and then another if the text has changed meanwhile. */
    async #complete() {
        this.isOpen = true;
        this.#chosen = -1;
        if (this.#isAsking) return;
        this.#isAsking = true;
        for (let asked = null; this.isOpen && asked !== this.field.value; ) {
            asked = this.field.value;
            const offers = asked.trim() ? await this.server.ask("complete", { pair: this.data.pair, text: asked }).catch(() => []) : [];
            this.#show(this.isOpen ? offers : [], -1);
        }
        this.#isAsking = false;
    }

    #onKey(event) {
        // Streamlit takes some letters for commands of its own.
        event.stopPropagation();
        const step = { ArrowDown: 1, ArrowUp: -1 }[event.key], places = this.#offers.length + 1;
        if (isComposing(event)) return;
        if (event.key === "Enter") this.#search(this.#offers[this.#chosen]);
        if (event.key === "Escape") this.#close();
        if (step) event.preventDefault();
        if (step) this.#show(this.#offers, ((this.#chosen + 1 + step + places) % places) - 1);
    }

    #search(offer) {
        this.field.value = offer?.text ?? this.field.value;
        this.sent = this.field.value.trim();
        this.#close();
        this.setTriggerValue("search", { text: this.sent, lang: offer?.lang ?? "" });
    }

    #close() {
        this.isOpen = false;
        this.#show([], -1);
    }

    #show(offers, chosen) {
        this.#offers = offers;
        this.#chosen = chosen;
        const items = offers.map((offer, place) => {
            const onmousedown = (event) => {
                event.preventDefault();
                this.#search(offer);
            };
            const attributes = { id: `offer-${place}`, role: "option", "aria-selected": String(place === chosen), onmousedown };
            return el("li", attributes, term(offer.text, offer), el("span.faint", {}, offer.language));
        });
        fill(this.list, items).hidden = !offers.length;
        this.field.setAttribute("aria-expanded", offers.length > 0);
        this.field.setAttribute("aria-activedescendant", chosen < 0 ? "" : `offer-${chosen}`);
    }
}

const search = new Search();

export const mount = (component) => search.mount(component);
