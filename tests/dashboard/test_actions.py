"""What the desk's actions store, and the rows that it reads back."""

import random
import shutil
from itertools import count

from support.desk import standing, usages

from termhouse import Selection, Warehouse
from termhouse.query.desk import Desk, Ref
from termhouse.query.lexicon_file import LexiconFile
from termhouse.review import queue
from termhouse.review.actions import Action

IDS = map(str, count())


def action(do, sources, targets, **fields):
    sides = {"sources": tuple(sources.split("|")), "targets": tuple(targets.split("|"))}
    return Action(id=next(IDS), do=do, pair="en-fr", **sides, **fields)


def store(warehouse, *actions):
    queue.store(warehouse.path, actions, receipts := {})
    return [receipts[action.id] for action in actions]


def read(warehouse, status="any", by_concept=True, **selection):
    with LexiconFile(warehouse.path) as file:
        desk = Desk(file, "en-fr", by_concept, Selection(**selection))
        return desk.next_rows(status, [], 1000), desk.progress()


def on(row, do, **fields):
    sources, targets = ("|".join(term["text"] for term in side) for side in (row.sources, row.targets))
    return action(do, sources, targets, concept=row.concept, **fields)


def test_a_queue_stores_what_its_actions_store_one_by_one_and_is_undone_whole(terms, tmp_path):
    one_by_one = Warehouse(shutil.copytree(terms.path, tmp_path / "other"))
    before, chance = terms.concepts(), random.Random(4)
    rows = [row for row in read(terms)[0] if "tron" not in row.source]
    related = [row for row in rows if row.source in ("table", "dialog", "dialog box", "spreadsheet")]
    actions = []
    for _ in range(7):
        row, other = chance.choice(related), chance.choice(rows)
        do = chance.choice(["accept", "reject", "forbid", "dismiss", "keep", "reopen", "describe", "merge"])
        actions.append(
            on(row, do, note="seen", others=((other.concept, other.source, other.target),) * (do == "merge"))
        )
        actions.append(on(other, chance.choice(["accept", "reject"])))

    receipts = store(terms, *actions)

    assert receipts == [store(one_by_one, each)[0] for each in actions]
    assert terms.concepts() == one_by_one.concepts() != before
    undoings = [action("undo", "-", "-", batch=receipt.batch) for receipt in reversed(receipts)]
    assert not any(receipt.refusal for receipt in store(terms, *undoings))
    assert (standing(terms), terms.concepts()) == ({}, before)


def test_a_refused_concept_keeps_its_row_and_its_words_and_can_be_accepted_after_all(terms):
    (row,), progress = read(terms, search="dialog")
    total = read(terms)[1]["left"]
    assert (len(row.sources), progress["left"]) == (2, 1)

    store(terms, on(row, "describe", note="Ask Jo.", definition="A window."), on(row, "reject"))

    (rejected,), progress = read(terms, "rejected")
    assert (rejected.verdict, rejected.sources, rejected.note) == ("reject", row.sources, "Ask Jo.\nA window.")
    assert progress == {"reviewed": 1, "left": total - 1, "recent": [False]}
    assert terms.concepts("dialog") == []

    store(terms, on(rejected, "accept"))
    assert read(terms)[1] == {"reviewed": 1, "left": total - 1, "recent": [True]}
    assert sorted(usages(terms.concepts("dialog")[0]).values()) == ["admitted", "preferred", "preferred"]


def test_an_inconsistency_is_settled_whatever_was_said_before(terms):
    def settled(how, targets):
        store(terms, action(how, "spreadsheet", targets))
        found = [{t.text: t.usage for t in concept.terms_in("fr")} for concept in terms.concepts("spreadsheet")]
        return sorted(found, key=list)

    senses = [{"classeur": "preferred"}, {"tableur": "preferred"}]
    assert [row[0] for row in terms.inconsistencies("en-fr", unsettled=True)] == ["spreadsheet"]
    assert settled("tell_apart", "classeur|tableur") == senses
    assert (terms.inconsistencies("en-fr", unsettled=True).total, terms.inconsistencies("en-fr").total) == (0, 1)
    assert settled("allow_others", "tableur|classeur") == [{"tableur": "preferred", "classeur": "admitted"}]
    assert settled("tell_apart", "classeur|tableur") == senses
    assert settled("forbid_others", "classeur|tableur") == [{"classeur": "preferred", "tableur": "forbidden"}]


def test_an_action_that_is_sent_twice_or_refused_harms_no_other(terms):
    accept, receipts = action("accept", "printer", "imprimante"), {}
    split = action("split", "printer", "imprimante")
    queue.store(terms.path, [accept, split], receipts)
    queue.store(terms.path, [accept, split, action("keep", "toolbar", "barre d'outils")], receipts)
    # After a restart, the server has no receipts.
    (again,) = store(terms, action("accept", "printer", "imprimante", again=True))

    assert again == receipts[accept.id] == queue.Receipt(batch=1)
    assert "Name some, but not all" in receipts[split.id].refusal
    assert [row["source"] for row in terms.decisions().records()].count("printer") == 1
    assert standing(terms)["toolbar", "toolbar"] == "keep"


def test_rows_are_neither_skipped_nor_repeated_while_the_list_shrinks(terms):
    everything, held = [row.concept for row in read(terms)[0]], []
    while True:
        with LexiconFile(terms.path) as file:
            rows = Desk(file, "en-fr", True, Selection()).next_rows("unreviewed", held, 80)
        if not rows:
            break
        held += [Ref(row.concept, row.source, row.target) for row in rows]
        store(terms, on(rows[0], "accept"), on(rows[1], "reject"))
    assert sorted(ref.concept for ref in held) == sorted(everything)
