-- Step 1: pairs that are consistent with the word alignment. Step 2 keeps those whose source `is_associated`.
-- One row per source and target.
{{ config(per='pair', keep='') }}

with counted as (
    select
        source_id,
        target_id,
        cast(sum(together) as bigint) as together
    from {{ ref('hybrid_shard_pairs') }}
    group by source_id, target_id
)

select
    counted.*,
    sources.is_associated,
    counted.together / sources.segments as score
from counted
inner join {{ ref('hybrid_sources') }} as sources on counted.source_id = sources.phrase_id
semi join {{ ref('recurring_terms') }} as targets on counted.target_id = targets.phrase_id
