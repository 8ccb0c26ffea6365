-- How many of a source term's segments count for each of its translations. A segment counts once at most.
-- One row per source term and target that has a use.
{{ config(per='pair', keep='') }}

with meetings as (
    select
        source_id,
        block,
        held,
        sum(segments) as segments
    from {{ ref('shard_meetings') }}
    -- Later blocks hold only the remotest candidates.
    where block = 0
    group by source_id, block, held
),

precedence as (
    select * from {{ ref('precedence') }}
),

winners as (
    select
        meetings.source_id,
        meetings.segments,
        min_by(precedence.target_id, precedence.precedence) as target_id
    from meetings
    inner join precedence on meetings.source_id = precedence.source_id
    where {{ is_held('meetings', 'precedence.place') }}
    group by meetings.source_id, meetings.held, meetings.segments
)

select
    source_id,
    target_id,
    cast(sum(segments) as bigint) as uses
from winners
group by source_id, target_id
