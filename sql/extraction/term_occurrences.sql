-- Where each term stands in the text, whatever its tags there.
-- One row per occurrence.
{{ config(per='shard') }}

with phrases as (
    select * from {{ ref('phrases') }}
),

listed_ngrams as (
    select * from {{ ref('listed_ngrams') }}
)

select phrases.* exclude (is_first)  -- noqa: RF02
from phrases
semi join listed_ngrams on phrases.phrase_id = listed_ngrams.phrase_id
