// The rows of one language pair and the reviewer's place among them. It fetches ahead, and keeps the rows up to date.
// A row that has been on screen never moves or goes, whatever its verdict.

import { isSame, keyed, pairKey, refOf, stored } from "./row.js";
import { pause } from "./server.js";

export const USUAL_FILTERS = {
    search: "", scope: "termbase", status: "unreviewed", sort: "",
    length: "", corpus: "", method: "", uses: 0, least: 0, greatest: 100,
};
const FIRST_ROWS = 60, NEXT_ROWS = 200, ROWS_AHEAD = 80;
const EXAMPLES_AHEAD = 20, SOUGHT_AHEAD = 4;
const MOST_REMEMBERED = 2000;
// After so many verdicts, the rows to come are asked for again, in the order that review has taught.
const LESSON = 20;
// These stay below the last row that was seen, so that the next ones are always ready.
const SETTLED_AHEAD = 10;
const RETRY = 1500;

export class List {
    rows = [];
    more = true;
    progress = null;
    /** Why the last reading failed. */
    failure = null;
    examples = new Map();
    /** The places of the first and last row on screen. */
    window = [0, 20];
    #seen = 0;
    #taught = 0;
    #edition = 0;
    #isStale = true;
    #revision = null;
    #busy = new Set();

    constructor(desk, pair) {
        Object.assign(this, { desk, pair });
        const kept = desk.memory.getForTab(`list ${pair}`, {});
        this.filters = { ...USUAL_FILTERS, ...desk.memory.getForTab("filters", {}), ...kept.filters };
        if (this.#withoutWhatIsGone()) this.rows = kept.rows ?? [];
        this.cursor = Math.max(Math.min(kept.cursor ?? 0, this.rows.length), 0);
        this.#seen = this.rows.length - 1;
    }

    /** None when the cursor has passed the last row, so that a key too many overwrites nothing. */
    get current() {
        return this.rows[this.cursor];
    }

    get query() {
        return { ...this.filters, pair: this.pair };
    }

    find(row) {
        return this.rows.find((own) => own.key === row.key) ?? this.rows.find((own) => isSame(own, row));
    }

    filter(changes) {
        this.filters = { ...this.filters, ...changes };
        this.#edition += 1;
        Object.assign(this, { rows: [], cursor: 0, more: true, progress: null, failure: null });
        this.#seen = this.#taught = 0;
        this.desk.memory.setForTab("filters", this.filters);
    }

    insert(place, row) {
        this.rows.splice(place, 0, row);
        this.#seen += 1;
    }

    remove(row) {
        const place = this.rows.indexOf(row);
        if (place >= 0) this.rows.splice(place, 1);
        if (place >= 0 && place < this.cursor) this.cursor -= 1;
    }

    /** Something was stored, so any row may have changed. */
    outdate(verdicts = 0) {
        for (const row of this.rows) row.isFresh = false;
        this.#isStale = true;
        this.#taught += verdicts;
    }

    remember() {
        const end = Math.max(this.#seen, this.cursor) + 1;
        const start = Math.max(Math.min(end - MOST_REMEMBERED, this.cursor - MOST_REMEMBERED / 2), 0);
        const rows = this.rows.slice(start, Math.min(end, start + MOST_REMEMBERED)).map(stored);
        this.desk.memory.setForTab(`list ${this.pair}`, { filters: this.filters, rows, cursor: this.cursor - start });
    }

    /** Start whatever reading is due. It is called after every change. */
    supply() {
        this.#seen = Math.max(this.#seen, Math.min(Math.max(this.window[1], this.cursor), this.rows.length - 1));
        const isIdle = !this.desk.outbox.waiting.length;
        const isShort = this.more && this.rows.length - Math.max(this.window[1], this.cursor) < ROWS_AHEAD;
        const hasLearnt = this.#taught >= LESSON && !this.filters.sort;
        // A new list waits for the queue, or else rows that were just decided would come as undecided.
        if ((isShort || hasLearnt) && (isIdle || this.rows.length)) this.#run(`rows ${this.#edition}`, () => this.#fetchRows(hasLearnt));
        if (this.#lackingExamples(SOUGHT_AHEAD).length || this.#lackingExamples(EXAMPLES_AHEAD).some((row) => !this.examples.has(pairKey(row))))
            this.#run("examples", () => this.#fetchExamples());
        if (isIdle && this.rows.length && (this.#isStale || this.#near().some((row) => !row.isFresh))) this.#run("look", () => this.#look());
    }

    /** Notice a colleague's verdicts, a refresh, and a server that has gone. */
    watch() {
        this.#run("watch", async () => {
            const revision = await this.desk.server.ask("revision");
            if (revision !== this.#revision) this.outdate();
            this.#revision = revision;
        });
    }

    /** A corpus or a method may have left the warehouse. Returns whether the filters are as they were. */
    #withoutWhatIsGone() {
        const { corpora, pairs, hasTermbase } = this.desk.setup, before = JSON.stringify(this.filters);
        if (!corpora.includes(this.filters.corpus)) this.filters.corpus = "";
        if (!pairs[this.pair].methods.includes(this.filters.method)) this.filters.method = "";
        if (!hasTermbase && this.filters.scope === "termbase") this.filters.scope = "glossary";
        return before === JSON.stringify(this.filters);
    }

    async #run(name, read) {
        if (this.#busy.has(name)) return;
        this.#busy.add(name);
        const edition = this.#edition;
        try {
            await read();
            if (this.failure?.from === name || this.failure?.isGone) this.failure = null;
        } catch (error) {
            if (edition === this.#edition) this.failure = { from: name, error, isGone: this.desk.isGone(error) };
            this.desk.draw();
            await pause(RETRY);
        }
        this.#busy.delete(name);
        this.desk.changed();
    }

    async #fetchRows(reorders) {
        const edition = this.#edition, clock = this.#quietClock();
        const settled = () => Math.max(this.#seen, this.cursor) + 1 + SETTLED_AHEAD;
        const held = reorders ? this.rows.slice(0, settled()) : [...this.rows];
        if (reorders) this.#taught = 0;
        const most = held.length ? NEXT_ROWS : FIRST_ROWS;
        const answer = await this.desk.server.ask("rows", { ...this.query, held: held.map(refOf), most });
        if (edition !== this.#edition) return;
        if (reorders) this.rows.splice(settled());
        const known = new Set(this.rows.flatMap((row) => [row.key, row.concept, pairKey(row)]).filter(Boolean));
        const isNew = (row) => !known.has(row.key) && !known.has(row.concept) && !known.has(pairKey(row));
        const isQuiet = clock === this.desk.outbox.clock;
        this.rows.push(...answer.rows.map(keyed).filter(isNew).map((row) => ({ ...row, isFresh: isQuiet })));
        this.more = answer.more;
        if (isQuiet || !this.progress) this.progress = answer.progress;
        if (isQuiet && !held.length) this.#isStale = false;
    }

    async #look() {
        const edition = this.#edition, clock = this.#quietClock(), rows = this.#near();
        const answer = await this.desk.server.ask("look", { ...this.query, rows: rows.map(refOf) });
        if (edition !== this.#edition) return;
        const isQuiet = clock === this.desk.outbox.clock;
        rows.forEach((row, place) => {
            if (!(row.changedAt > clock)) Object.assign(row, answer.rows[place], { isFresh: isQuiet });
        });
        this.#revision = answer.revision;
        if (isQuiet) Object.assign(this, { progress: answer.progress });
        if (isQuiet) this.#isStale = false;
    }

    /** An answer holds for what is on screen only if nothing was waiting when it was asked, or has been queued since. */
    #quietClock() {
        return this.desk.outbox.waiting.length ? -1 : this.desk.outbox.clock;
    }

    async #fetchExamples() {
        const rows = this.#lackingExamples(2 * EXAMPLES_AHEAD), keys = rows.map(pairKey);
        const answer = await this.desk.server.ask("examples", { pair: this.pair, rows: rows.map(refOf) });
        keys.forEach((key, place) => this.examples.set(key, answer[place]));
    }

    /** From the cursor on. Null stands for examples that have to be sought in the corpus, one row at a time. */
    #lackingExamples(ahead) {
        const rows = [...this.rows.slice(this.cursor, this.cursor + ahead), this.rows[this.cursor - 1]];
        return rows.filter((row) => row && !this.examples.get(pairKey(row)));
    }

    #near() {
        const around = (first, last) => this.rows.slice(Math.max(first - 5, 0), last + 10);
        return [...new Set([...around(...this.window), ...around(this.cursor, this.cursor)])];
    }
}
