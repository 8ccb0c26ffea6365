-- Terms that face each other in a segment. The index cannot exceed the ratio of the rarer term's segments to the
-- commoner's, so pairs that could never reach `jaccard.min_score` are left out here.
-- One row per segment and pair of terms.
{{ config(per='shard', temporary=True) }}

with counted as (
    select
        jaccard_segments.*,
        jaccard_counts.segments
    from {{ ref('jaccard_segments') }} as jaccard_segments
    inner join {{ ref('jaccard_counts') }} as jaccard_counts on jaccard_segments.phrase_id = jaccard_counts.phrase_id
)

select
    side_a.segment_id,
    side_a.phrase_id as id_a,
    side_b.phrase_id as id_b
from counted as side_a
inner join counted as side_b on side_a.segment_id = side_b.segment_id
where
    side_a.is_a
    and not side_b.is_a
    and least(side_a.segments, side_b.segments) / greatest(side_a.segments, side_b.segments)
    >= {{ settings.jaccard.min_score }}
