-- The 2x2 table of each two-word n-gram. In a name, 1 is "this word here", 2 "another word", p "any word".
-- Marginals are counted by position in the n-gram table, so no cell is negative.
-- One row per bigram.
{{ config(per='pair') }}

with bigrams as (
    select * from {{ ref('ngrams') }}
    where words = 2
),

marginals as (
    select
        lang,
        phrase_id,
        frequency as n11,
        cast(sum(frequency) over (partition by word_ids[1]) as bigint) as n1p,
        cast(sum(frequency) over (partition by word_ids[2]) as bigint) as np1,
        cast(sum(frequency) over (partition by lang) as bigint) as total
    from bigrams
)

select
    lang,
    phrase_id,
    n11,
    n1p,
    np1,
    total,
    n1p - n11 as n12,
    np1 - n11 as n21,
    total - n1p - np1 + n11 as n22
from marginals
