-- The 2x2 table of each two-word n-gram. In a name, 1 is "this word here", 2 "another word", p "any word".
-- Marginals are counted by position in the n-gram table, so no cell is negative.
-- One row per bigram; the published file keeps those that are listed as terms.
{{ config(per='pair') }}

with bigrams as (
    select * from {{ ref('ngrams') }}
    where words = 2
),

marginals as (
    {{ with_marginals('bigrams', {'n1p': 'word_1', 'np1': 'word_2', 'total': 'lang'}) }}
)

select
    lang,
    phrase_id,
    frequency as n11,
    n1p,
    np1,
    total,
    n1p - n11 as n12,
    np1 - n11 as n21,
    total - n1p - np1 + n11 as n22
from marginals
