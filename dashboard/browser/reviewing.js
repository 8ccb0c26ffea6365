// What each key does. The row changes at once, the action is queued, and the step goes into the history for Undo.

import { counted, tidy } from "./dom.js";
import { Drafts } from "./drafts.js";
import { SIDES, inPlay, isSame, keyed, leading, nameOf, stored } from "./row.js";

const MOST_STEPS = 200;
const SAID = {
    accept: "Accepted", forbid: "Forbade", reject: "Rejected", dismiss: "Marked as not a term:",
    keep: "Kept as a name:", reopen: "Reopened",
};
const DETAILS = ["definition", "note"];

export class Reviewing {
    /** Rows for a verdict or a merge of several. They stay ticked when the filters change. */
    ticked = [];

    constructor(desk, list) {
        Object.assign(this, { desk, list });
        this.drafts = new Drafts(desk.memory, list.pair);
        this.history = desk.memory.getForTab(`history ${list.pair}`, []);
    }

    /** A definition or note is stored as soon as the reviewer leaves it. A corrected term waits for its verdict. */
    saveDetails(row) {
        const draft = row ? this.drafts.of(row) : {};
        const typed = DETAILS.filter((field) => field in draft);
        if (!typed.length) return;
        const details = Object.fromEntries(typed.map((field) => [field, draft[field].trim()]));
        this.#step(`Saved the ${typed.join(" and ")} of ${nameOf(row)}`, [row], () => {
            this.#queue(row, "describe", details);
            Object.assign(row, details);
        });
        for (const field of typed) this.drafts.type(row, field, null);
    }

    move(place) {
        this.saveDetails(this.list.current);
        this.list.cursor = Math.min(Math.max(place, 0), this.list.rows.length);
    }

    tick(row, wanted = !this.isTicked(row)) {
        this.ticked = [...this.ticked.filter((other) => !isSame(other, row)), ...(wanted ? [row] : [])];
    }

    isTicked(row) {
        return this.ticked.some((other) => isSame(other, row));
    }

    /** On the ticked rows, or else on the current one. */
    judge(verdict) {
        const isBulk = this.ticked.length > 0, rows = isBulk ? this.#takeTicked() : [this.list.current].filter(Boolean);
        if (!rows.length) return;
        rows.forEach((row) => this.saveDetails(row));
        const [first] = rows, [source, target] = this.#typedTerms(first);
        const typed = verdict === "accept" ? `${source} → ${target}` : verdict === "keep" ? source : null;
        const one = typed ?? (verdict === "forbid" ? `${leading(first)[0]} → ${target}` : nameOf(first));
        this.#step(`${SAID[verdict]} ${rows.length > 1 ? counted(rows.length, "row") : one}`, rows, () => {
            for (const row of rows) this.#judge(row, verdict);
        });
        // A concept that has lost one translation may have another to be judged.
        if (first.verdict && !isBulk) this.move(this.list.cursor + 1);
    }

    /** Accept another candidate: in place of the translation, or with `beside` as its synonym. */
    choose(text, beside) {
        const row = this.list.current, isOwn = inPlay(row.targets).includes(text);
        this.saveDetails(row);
        if (beside) return this.addSynonym("targets", text);
        if (isOwn) this.prefer("targets", text);
        else this.#step(`Accepted ${this.#typedTerms(row)[0]} → ${text}`, [row], () => this.#accept(row, text));
        this.move(this.list.cursor + 1);
    }

    prefer(side, text) {
        const row = this.list.current;
        this.#step(`Made “${text}” the preferred term`, [row], () => {
            row[side] = [{ text, usage: "preferred" }, ...row[side].filter((term) => term.text !== text)];
            this.#acceptAll(row, { preferred: true });
        });
    }

    addSynonym(side, text) {
        const row = this.list.current;
        this.#step(`Added the synonym “${text}”`, [row], () => {
            const allowed = row[side].filter((term) => term.usage !== "forbidden");
            const others = row[side].filter((term) => term.usage === "forbidden" && term.text !== text);
            row[side] = [...allowed, ...(allowed.some((term) => term.text === text) ? [] : [{ text }]), ...others];
            this.#acceptAll(row);
        });
    }

    /** Forbid, reject or split off one of a concept's synonyms. */
    part(side, text, how) {
        const row = this.list.current, isSource = side === "sources";
        const partners = inPlay(row[isSource ? "targets" : "sources"]);
        const pair = isSource ? this.list.pair.split("-").reverse().join("-") : this.list.pair;
        const said = { forbid: `Forbade “${text}”`, reject: `Removed “${text}”`, split: `Split off “${text}”` };
        this.#step(said[how], [row], (step) => {
            this.#queue(row, how, { pair, sources: partners, targets: [text] });
            const [term] = row[side].splice(row[side].findIndex((own) => own.text === text), 1);
            if (how === "forbid") row[side].push({ text, usage: "forbidden" });
            if (how !== "split") return;
            const [source, target] = isSource ? [text, partners[0]] : [partners[0], text];
            this.#insert(step, source, target, term.usage === "proposed" ? "" : row.verdict);
        });
    }

    addTerm(source, target) {
        const known = this.list.find(blankRow(source, target, ""));
        this.#step(`Added ${source} → ${target}`, known ? [known] : [], (step) => {
            if (known) this.#acceptAll(known);
            else this.#queue(this.#insert(step, source, target, "accept"), "add");
        });
    }

    /** The ticked rows and the current one become one concept. The first that was ticked leads it. */
    merge() {
        const { list } = this;
        if (!this.ticked.length || (this.ticked.length < 2 && (!list.current || this.isTicked(list.current))))
            return this.desk.say("To merge, tick a row with Space, go to its synonym and press M.");
        if (this.ticked.length < 2) this.tick(list.current, true);
        const [kept, ...others] = this.#takeTicked();
        if ([kept, ...others].some((row) => ["reject", "dismiss"].includes(row.verdict)))
            return this.desk.say("A row that was rejected or is not a term cannot be merged. Reopen it first.", "error");
        this.#step(`Merged ${[kept, ...others].map(nameOf).join(" and ")}`, [kept, ...others], () => {
            this.#queue(kept, "merge", { others: others.map((row) => [row.concept, ...leading(row)]) });
            if (!kept.concept) return;
            for (const side of SIDES) {
                const terms = [kept, ...others].flatMap((row) => row[side]);
                kept[side] = terms.filter((term, place) => terms.findIndex(({ text }) => text === term.text) === place);
            }
            if (!list.find(kept)) list.insert(list.cursor, kept);
            others.forEach((row) => list.remove(row));
            list.cursor = list.rows.indexOf(list.find(kept));
        });
    }

    undo() {
        this.saveDetails(this.list.current);
        const step = this.history.pop();
        if (!step) return this.desk.say("There is nothing to undo.");
        for (const action of step.actions.toReversed()) this.desk.queue({ ...action, do: "undo", undoes: action.id });
        const { list } = this;
        for (const added of step.added) list.remove(list.find(added));
        const restored = step.before.map(({ row, place }) => {
            const own = list.rows.find(({ key }) => key === row.key) ?? list.find(row) ?? list.find(step.after ?? row);
            const isGone = !own || (own.key !== row.key && step.before.some((other) => other.row.key === own.key));
            const back = isGone ? { ...row } : own;
            if (isGone) list.insert(Math.min(place < 0 ? list.cursor : place, list.rows.length), back);
            const was = back.verdict;
            Object.assign(back, row, { key: back.key, changedAt: this.desk.outbox.clock });
            this.#count(isGone ? row.verdict : was, row.verdict);
            return back;
        });
        list.cursor = restored.length ? list.rows.indexOf(restored[0]) : Math.min(list.cursor, list.rows.length);
        this.#rememberHistory();
        this.desk.say(`Undid: ${step.name}.`);
    }

    /** The server could not do it, so what was typed for it goes back into its fields. */
    refused(action) {
        const step = this.history.find(({ actions }) => actions.some(({ id }) => id === action.id));
        const before = step?.before.find(({ row }) => row.key === action.row)?.row;
        const row = before && this.list.find(before);
        if (step?.actions.length === 1) {
            this.history.splice(this.history.indexOf(step), 1);
            this.#rememberHistory();
            for (const added of step.added) this.list.remove(this.list.find(added));
            for (const { row: other, place } of step.before)
                if (!this.list.rows.some(({ key }) => key === other.key) && place >= 0) this.list.insert(place, other);
        }
        if (!row) return;
        Object.assign(row, before, { key: row.key });
        const terms = action.replaced ? { sources: action.sources[0], targets: action.targets[0] } : {};
        for (const [field, text] of Object.entries({ ...terms, definition: action.definition, note: action.note }))
            if (text !== undefined) this.drafts.type(row, field, text);
    }

    #judge(row, verdict) {
        if (verdict === "accept") return this.#accept(row);
        const [source, target] = this.#typedTerms(row);
        if (verdict === "forbid") {
            this.#queue(row, verdict, { sources: [leading(row)[0]], targets: [target] });
            const others = row.targets.filter(({ text }) => text !== target);
            row.targets = [...others, { text: target, usage: "forbidden" }];
            if (others[0]?.usage === "forbidden") row.targets.unshift(row.targets.pop());
            const usage = row.targets[0].usage;
            row.verdict = usage === "forbidden" ? "forbid" : usage === "proposed" ? "" : row.verdict;
            this.drafts.type(row, "targets", null);
        } else if (verdict === "keep") {
            if (source !== leading(row)[0]) this.#accept(row, source);
            this.#queue(row, verdict);
            Object.assign(row, { verdict, targets: [{ text: source, usage: "preferred" }] });
        } else {
            const everyTerm = Object.fromEntries(SIDES.map((side) => [side, row[side].map(({ text }) => text)]));
            this.#queue(row, verdict, verdict === "reopen" ? everyTerm : {});
            row.verdict = verdict === "reopen" ? "" : verdict;
            for (const side of SIDES) row[side] = row[side].map(({ text }) => ({ text, usage: "proposed" }));
        }
    }

    #accept(row, chosen) {
        const replaced = leading(row), typed = this.#typedTerms(row);
        const terms = [typed[0], chosen ?? typed[1]];
        const isCorrected = terms.some((text, place) => text !== replaced[place]);
        SIDES.forEach((side, place) => {
            // A forbidden term stays in its concept beside the one that takes its place.
            const kept = row[side].filter((term, rank) => term.text !== terms[place] && (rank || term.usage === "forbidden"));
            if (row[side][0].usage === "forbidden") replaced[place] = terms[place];
            row[side] = [{ text: terms[place] }, ...kept];
        });
        this.#acceptAll(row, isCorrected ? { replaced } : {});
        if (isCorrected) row.score = null;
        // Choosing a candidate leaves a typed translation unused, and so it stays.
        for (const side of SIDES) if (tidy(this.drafts.of(row)[side] ?? "") === row[side][0].text) this.drafts.type(row, side, null);
    }

    #acceptAll(row, fields = {}) {
        for (const side of SIDES) {
            const usageOf = (term, place) => (!place ? "preferred" : term.usage === "forbidden" ? term.usage : "admitted");
            row[side] = row[side].map((term, place) => ({ text: term.text, usage: usageOf(term, place) }));
        }
        this.#queue(row, "accept", { preferred: Boolean(row.concept), ...fields });
        row.verdict = "accept";
    }

    #typedTerms(row) {
        return SIDES.map((side) => tidy(this.drafts.of(row)[side] ?? "") || row[side][0].text);
    }

    #takeTicked() {
        return this.ticked.splice(0).map((row) => this.list.find(row) ?? row);
    }

    #insert(step, source, target, verdict) {
        const row = blankRow(source, target, verdict);
        this.list.insert(Math.min(this.list.cursor + 1, this.list.rows.length), row);
        row.changedAt = this.desk.outbox.clock + 1;
        step.added.push(stored(row));
        return row;
    }

    #queue(row, what, fields = {}) {
        const terms = { sources: inPlay(row.sources), targets: inPlay(row.targets) };
        const about = { pair: this.list.pair, concept: row.concept, row: row.key };
        this.step.actions.push(this.desk.queue({ do: what, ...about, ...terms, ...fields }));
    }

    #step(name, rows, change) {
        const before = rows.map((row) => ({ row: stored(row), place: this.list.rows.indexOf(row) }));
        const step = (this.step = { name, before, actions: [], added: [] });
        change(step);
        rows.forEach((row, place) => {
            Object.assign(row, { changedAt: this.desk.outbox.clock, by: this.desk.reviewer });
            this.#count(before[place].row.verdict, row.verdict);
        });
        if (rows.length === 1) step.after = stored(rows[0]);
        this.history = [...this.history, step].slice(-MOST_STEPS);
        this.#rememberHistory();
        this.desk.say(`${name}.`);
    }

    /** The figures move at once; the server's own replace them when the queue is empty. */
    #count(was, is) {
        const { progress } = this.list;
        if (!progress || was === is) return;
        const gain = Boolean(is) - Boolean(was);
        progress.reviewed += gain;
        progress.left -= gain;
        if (was) progress.recent.pop();
        if (is) progress.recent = [...progress.recent, !["reject", "dismiss"].includes(is)].slice(-50);
    }

    #rememberHistory() {
        this.desk.memory.setForTab(`history ${this.list.pair}`, this.history);
    }
}

function blankRow(source, target, verdict) {
    const [sources, targets] = [source, target].map((text) => [{ text, usage: verdict ? "preferred" : "proposed" }]);
    return keyed({ concept: "", sources, targets, verdict, definition: "", note: "", by: "", score: null, uses: null });
}
