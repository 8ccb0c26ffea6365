-- Which terms each segment holds.
-- One row per term and segment.
{{ config(per='shard') }}

select
    phrases.phrase_id,
    phrases.segment_id,
    phrases.is_a
from {{ ref('phrases') }} as phrases
semi join {{ ref('listed_ngrams') }} as listed_ngrams on phrases.phrase_id = listed_ngrams.phrase_id
where phrases.is_first
