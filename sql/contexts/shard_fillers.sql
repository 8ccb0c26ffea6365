-- Which words fill each context in a shard.
-- One row per context and word.
{{ config(per='shard') }}

select
    context_id,
    anchor_id,
    link_id,
    slot,
    slot_is_first,
    word_id,
    phrase_id,
    count(*) as frequency
from {{ ref('context_occurrences') }}
group by context_id, anchor_id, link_id, slot, slot_is_first, word_id, phrase_id
