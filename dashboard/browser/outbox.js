// The actions that wait to be stored. Each stays in the browser's storage until the server has given its receipt.

import { pause } from "./server.js";

const MOST_AT_ONCE = 50;
const MOST_BATCHES = 1000;
const RETRY = 1000;

export class Outbox {
    /** Why the last try failed. */
    failure = null;
    /** Counts the actions ever queued, so that a reader can tell whether its answer is out of date. */
    clock = 0;
    onchange = () => {};
    onreceipt = () => {};
    #sending = false;

    constructor(server, memory) {
        this.server = server;
        this.memory = memory;
        // What a closed tab left. If that tab is still open, the server stores each action only once.
        this.waiting = memory.all("action ").sort((one, other) => one.order - other.order);
        this.batches = new Map(memory.get("batches", []));
        addEventListener("beforeunload", (event) => this.waiting.length && !memory.works && event.preventDefault());
        this.#send();
    }

    add(fields) {
        const id = crypto.getRandomValues(new Uint32Array(3)).join("-");
        const order = Math.max(Date.now(), (this.waiting.at(-1)?.order ?? 0) + 1);
        const action = { ...fields, id, order };
        this.waiting.push(action);
        this.clock += 1;
        this.#keep(action);
        this.#send();
        return action;
    }

    /** Resolves once all is stored, and fails if that cannot be done now. */
    async drained() {
        while (this.waiting.length) {
            if (this.failure) throw this.failure;
            await pause(50);
        }
    }

    #keep(action) {
        this.memory.set(`action ${action.id}`, { ...action, again: true });
    }

    async #send() {
        if (this.#sending) return;
        this.#sending = true;
        while (this.waiting.length) {
            const sent = this.waiting.slice(0, MOST_AT_ONCE);
            const actions = sent.map((action) => ({ ...action, batch: this.batches.get(action.undoes) }));
            const receipts = await this.server.ask("store", { actions }).catch((error) => error);
            this.failure = receipts instanceof Error ? receipts : null;
            if (this.failure) {
                for (const action of sent) action.again = true;
                this.onchange();
                await pause(RETRY);
            } else {
                this.#settle(sent, receipts);
            }
        }
        this.#sending = false;
    }

    #settle(sent, receipts) {
        const known = [...this.memory.get("batches", []), ...this.batches];
        this.batches = new Map([...known, ...sent.map(({ id }) => [id, receipts[id].batch])]);
        this.memory.set("batches", [...this.batches].slice(-MOST_BATCHES));
        this.waiting.splice(0, sent.length);
        for (const action of sent) this.memory.set(`action ${action.id}`, null);
        for (const action of sent) this.onreceipt(action, receipts[action.id]);
        this.onchange();
    }
}
