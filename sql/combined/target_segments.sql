-- Which shortlisted targets each segment holds, proposed there or not.
-- One row per target and segment.
{{ config(per='shard', temporary=True) }}

with phrases as (
    select * from {{ ref('phrases') }}
),

shortlist as (
    select * from {{ ref('shortlisted_targets') }}
)

select
    phrases.phrase_id,
    phrases.segment_id
from phrases
semi join shortlist on phrases.phrase_id = shortlist.target_id
where phrases.is_first
