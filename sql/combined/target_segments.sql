-- Which shortlisted targets each segment holds, proposed there or not.
-- One row per target and segment.
{{ config(per='shard', temporary=True) }}

with phrases as (
    select * from {{ ref('phrases') }}
),

shortlisted_targets as (
    select * from {{ ref('shortlisted_targets') }}
)

select
    phrases.phrase_id,
    phrases.segment_id
from phrases
semi join shortlisted_targets on phrases.phrase_id = shortlisted_targets.target_id
where phrases.is_first
