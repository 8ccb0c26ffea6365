-- In how many of a shard's segments a source term meets each of its shortlisted targets.
-- One row per source term and target.
{{ config(per='shard') }}

with term_segments as (
    select * from {{ ref('term_segments') }}
),

target_segments as (
    select * from {{ ref('target_segments') }}
),

shortlist as (
    select * from {{ ref('shortlist') }}
),

sought as (
    select
        term_segments.segment_id,
        shortlist.source_id,
        shortlist.target_id
    from term_segments
    inner join shortlist on term_segments.phrase_id = shortlist.source_id
)

select
    sought.source_id,
    sought.target_id,
    count(*) as together
from sought
semi join target_segments
    on sought.segment_id = target_segments.segment_id and sought.target_id = target_segments.phrase_id
group by sought.source_id, sought.target_id
