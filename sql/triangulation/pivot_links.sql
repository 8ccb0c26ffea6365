-- The pivot phrases that join each pair of the lexicon, the weightiest first.
-- One row per source term, target and pivot phrase, at most three.
{{ config(per='pivot', method='combined') }}

with paths as (
    select paths.*
    from {{ ref('paths') }} as paths
    semi join {{ ref('pivot_entries') }} as entries
        on paths.source_id = entries.source_id and paths.target_id = entries.target_id
    qualify row_number() over (
        partition by paths.source_id, paths.target_id, paths.source_pivot_id
        order by paths.weight desc, paths.target_pivot_id asc
    ) = 1
)

select
    source_id,
    target_id,
    pivot_lang,
    pivot_spelling,
    source_pivot_id,
    target_pivot_id,
    row_number() over (partition by source_id, target_id order by weight desc, source_pivot_id asc) as link_number
from paths
qualify link_number <= 3 and weight >= 0.05 * max(weight) over (partition by source_id, target_id)
order by source_id
