-- The 2x2x2 table of each three-word n-gram, named and counted as in `bigram_contingency`.
-- One row per trigram; the published file keeps those that are listed as terms.
{{ config(per='pair') }}

with trigrams as (
    select * from {{ ref('ngrams') }}
    where words = 3
),

marginals as (
    {{ with_marginals('trigrams', {
        'n1pp': 'word_1', 'np1p': 'word_2', 'npp1': 'word_3',
        'n11p': 'word_1, word_2', 'n1p1': 'word_1, word_3', 'np11': 'word_2, word_3',
        'total': 'lang',
    }) }}
)

select
    lang,
    phrase_id,
    frequency as n111,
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
