-- The words that fill each linked context. `phrase_id` is the phrase that context and word make.
-- One row per context and word.
{{ config(per='pair', keep='') }}

with shard_fillers as (
    select * from {{ ref('shard_fillers') }}
),

context_links as (
    select * from {{ ref('context_links') }}
)

select
    shard_fillers.context_id,
    shard_fillers.word_id,
    min(shard_fillers.phrase_id) as phrase_id,
    cast(sum(shard_fillers.frequency) as bigint) as frequency
from shard_fillers
semi join context_links on shard_fillers.context_id = context_links.source_context_id
group by shard_fillers.context_id, shard_fillers.word_id
