"""The compiled loops, against slow and obvious versions."""

from itertools import product

import duckdb
import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from termhouse.align import hmm
from termhouse.align.phrases import Phrases
from termhouse.align.running_text import RunningText
from termhouse.annotate import ids
from termhouse.engine.templates import Templates


def posteriors_over_every_path(emission, unlinked, jumps):
    steps, states = emission.shape
    move = np.empty((steps, states, states))
    for step, here, there in product(range(steps), range(states), range(states)):
        near = jumps[step, there - here + hmm.REACH] if abs(there - here) <= hmm.REACH else 0
        move[step, here, there] = near + jumps[step, -1] / states
    picks, total = np.zeros((steps, states)), 0
    for start, path in product(range(states), product([None, *range(states)], repeat=steps)):
        chance, here = 1 / (1 + start) ** 2, start
        for step, there in enumerate(path):
            chance *= unlinked[step] if there is None else move[step, here, there] * emission[step, there]
            here = here if there is None else there
        total += chance
        for step, there in enumerate(path):
            if there is not None:
                picks[step, there] += chance
    return picks / total


@pytest.mark.parametrize("shape", [(1, 1), (3, 2), (4, 3), (2, 7)])
def test_forward_backward_sums_over_every_path(shape):
    chance = np.random.default_rng(sum(shape))
    emission, unlinked, jumps = (chance.random(size, np.float32) for size in (shape, shape[0], (2, hmm.JUMPS)))
    kinds = chance.integers(2, size=shape[0], dtype=np.uint8)
    picks = np.empty(shape, np.float32)

    hmm.by_order(emission, unlinked, kinds, jumps, picks)

    assert picks == pytest.approx(posteriors_over_every_path(emission, unlinked, jumps[kinds]), abs=1e-5)


WORDS = {"page": "N", "break": "N", "long-term": "A", "of": "p", "the": "d", "it": "O", ",": "."}


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.lists(st.lists(st.sampled_from(sorted(WORDS)), min_size=1, max_size=9), min_size=1, max_size=3))
def test_phrases_are_every_run_that_starts_and_ends_well(texts):
    tokens = [
        {
            "segment_id": 100 - number,
            "lang": "en",
            "position": place,
            "start_offset": 10 * place,
            "end_offset": 10 * place + 5,
            "word_id": ids.phrase_id(word, "en"),
            "width": len(ids.units(word, "en")),
            "letter": WORDS[word],
            "capital": False,
        }
        for number, text in enumerate(texts)
        for place, word in enumerate(text)
    ]
    expected, seen = [], set()
    for number, text in enumerate(texts):
        for first, length in product(range(len(text)), range(1, 5)):
            words = text[first : first + length]
            shape = "".join(WORDS[word] for word in words)
            if len(words) == length and "." not in shape and shape[0] != "d" and shape[-1].isupper():
                phrase = (100 - number, ids.phrase_id(" ".join(words), "en"))
                expected.append((*phrase, first, shape, phrase not in seen))
                seen.add(phrase)
    small = {"position": pa.int16(), "start_offset": pa.int16(), "end_offset": pa.int16(), "width": pa.int8()}
    table = pa.Table.from_pylist(tokens)
    table = table.cast(pa.schema([(field.name, small.get(field.name, field.type)) for field in table.schema]))

    def found(among=None):
        phrases = Phrases.of(RunningText(table, "en"), 4, among)
        rows = phrases.table("segment_id", "phrase_id", "first_position", "shape", "is_first").to_pylist()
        return [tuple(row.values()) for row in rows]

    assert found() == expected
    for step in (1, 3, 100):
        # Beside each stands an id that wants the same slot, and that no phrase has.
        wanted = [row[1] for row in expected][step - 1 :: step]
        among = pa.chunked_array([[phrase_id ^ 1 << 60 for phrase_id in wanted] + wanted], pa.int64())
        assert found(among) == [row for row in expected if row[1] in wanted]


def test_an_id_ignores_hyphens_and_korean_spacing_but_not_order_or_language():
    assert ids.phrase_id("long-term plan", "en") == ids.phrase_id("long term plan", "en")
    assert ids.phrase_id("사용자 정의", "ko") == ids.phrase_id("사용자정의", "ko")
    others = [("page break", "en"), ("break page", "en"), ("pagebreak", "en"), ("page break", "fr")]
    assert len({ids.phrase_id(*other) for other in others}) == 4


def test_sql_extends_an_id_as_python_does(tmp_path):
    model = tmp_path / "model.sql"
    model.write_text("select {{ extend_id(first, second, 2) }}")
    sql = Templates().render(model, first=ids.phrase_id("사용자", "ko"), second=ids.phrase_id("정의", "ko"))

    assert duckdb.sql(sql).fetchall() == [(ids.phrase_id("사용자정의", "ko"),)]
