import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from termhouse.ingest.sentence_alignment import split_sentences


@pytest.mark.parametrize(
    ("lang", "marked"),
    [
        ("en", "Mr. J. Smith paid 3.5 dollars, e.g. Tuesday. |Why? |He said “No.” |Then he left."),
        ("en", "1. See No. 5 and R.S.C. 1985, c. 12. |The answer is no. |It waits... and ends."),
        ("fr_CA", "M. Roy dit : « Non. » |Mme. Roy part ! |« Où ? » demanda-t-il."),
        ("es", "La Sra. Ruiz vino. |¿Por qué? |¡No sé!"),
        ("de", "Am 3. Mai kam er bzw. Sie. |Gut."),
        ("zh", "他说：“好。”|版本是3.5。|对吗？|对"),
        ("ko", '파일을 엽니다. |값은 3.5입니다.|그는 "왜?" 라고 물었다.'),
        ("hi", "यह घर है। |वह बड़ा है।"),
    ],
)
def test_sentences_end_where_marked(lang, marked):
    assert split_sentences(marked.replace("|", ""), lang) == [sentence.strip() for sentence in marked.split("|")]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.text('aB1.!? \n"»。다', max_size=30))
def test_nothing_but_white_space_is_lost(text):
    sentences = split_sentences(text, "en")
    assert "".join("".join(sentences).split()) == "".join(text.split())
    assert all(sentence and sentence == sentence.strip() for sentence in sentences)
