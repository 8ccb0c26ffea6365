// What is typed into a row is kept in the browser from the first letter, until it is stored or discarded.

import { SIDES, pairKey } from "./row.js";

export const valueOf = (row, field) => (SIDES.includes(field) ? row[field][0].text : row[field]);

export class Drafts {
    #drafts;

    constructor(memory, pair) {
        Object.assign(this, { memory, name: `drafts ${pair}` });
        this.#drafts = memory.get(this.name, []);
    }

    /** The typed texts, by field. */
    of(row) {
        return this.#drafts.find((draft) => isOn(draft, row))?.texts ?? {};
    }

    /** A text of null discards what was typed into the field. */
    type(row, field, text) {
        const texts = { ...this.of(row), [field]: text };
        if (text === null || text === valueOf(row, field)) delete texts[field];
        // Another tab may have drafts too.
        const kept = this.memory.works ? this.memory.get(this.name, []) : this.#drafts;
        this.#drafts = kept.filter((draft) => !isOn(draft, row));
        if (Object.keys(texts).length) this.#drafts.push({ key: row.key, pair: pairKey(row), texts });
        this.memory.set(this.name, this.#drafts);
    }
}

/** A row keeps its key while its terms change, and keeps its terms when another filter gives it another key. */
function isOn(draft, row) {
    return draft.key === row.key || draft.pair === pairKey(row);
}
