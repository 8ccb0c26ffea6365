-- The 2x2x2 table of each three-word n-gram, named and counted as in `bigram_contingency`.
-- One row per trigram.
{{ config(per='pair') }}

with trigrams as (
    select * from {{ ref('ngrams') }}
    where words = 3
),

marginals as (
    select
        lang,
        phrase_id,
        frequency as n111,
        cast(sum(frequency) over (partition by word_ids[1]) as bigint) as n1pp,
        cast(sum(frequency) over (partition by word_ids[2]) as bigint) as np1p,
        cast(sum(frequency) over (partition by word_ids[3]) as bigint) as npp1,
        cast(sum(frequency) over (partition by word_ids[1], word_ids[2]) as bigint) as n11p,
        cast(sum(frequency) over (partition by word_ids[1], word_ids[3]) as bigint) as n1p1,
        cast(sum(frequency) over (partition by word_ids[2], word_ids[3]) as bigint) as np11,
        cast(sum(frequency) over (partition by lang) as bigint) as total
    from trigrams
)

select
    lang,
    phrase_id,
    n111,
    n1pp,
    np1p,
    npp1,
    total,
    n11p - n111 as n112,
    n1p1 - n111 as n121,
    np11 - n111 as n211,
    n1pp - n11p - n1p1 + n111 as n122,
    np1p - n11p - np11 + n111 as n212,
    npp1 - n1p1 - np11 + n111 as n221,
    total - n1pp - np1p - npp1 + n11p + n1p1 + np11 - n111 as n222
from marginals
