// A row of the list: a concept or a pair, as `Row` in query/desk.py gives it, with a `key` that never changes.

export const SIDES = ["sources", "targets"];
export const VERDICTS = { accept: "accepted", forbid: "forbidden", reject: "rejected", dismiss: "not a term", keep: "name" };

export const leading = (row) => SIDES.map((side) => row[side][0].text);
export const refOf = (row) => [row.concept, ...leading(row)];
export const pairKey = (row) => leading(row).join("\t");
export const nameOf = (row) => leading(row).join(" → ");
export const keyed = (row) => ({ ...row, key: refOf(row).join("\t") });

/** Whether two readings, perhaps from lists with other filters, are of one row. */
export function isSame(one, other) {
    return one.key === other.key || (one.concept && one.concept === other.concept) || pairKey(one) === pairKey(other);
}

/** What a verdict on the row is about: its forbidden terms stay as they are, unless one of them leads. */
export function inPlay(terms) {
    return terms.filter(({ usage }, place) => !place || usage !== "forbidden").map(({ text }) => text);
}

/** Without what is fetched again after a reload. */
export function stored(row) {
    const { candidates, isFresh, changedAt, ...kept } = row;
    return structuredClone(kept);
}
