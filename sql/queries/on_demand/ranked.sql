-- The translations that were worked out on demand, with the columns of `ranked`.
select
    source_id,
    target_id,
    source,
    target,
    rank,
    score,
    segments,
    share,
    {{ 'via' if route.pivots else 'null as via' }}
from {{ ref('pivot_entries' if route.pivots else 'counted_scores') }}
order by source_id, rank
