-- In how many of a shard's segments a source term meets each combination of its shortlisted targets.
-- A combination has a bit for each place on the shortlist, in blocks of 60 places; `is_held` reads it.
-- One row per source term, block and combination.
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

combinations as (
    select
        shortlist.source_id,
        shortlist.place // 60 as block,
        bit_or(cast(1 as bigint) << (shortlist.place % 60)) as held
    from term_segments
    inner join shortlist on term_segments.phrase_id = shortlist.source_id
    semi join target_segments
        on term_segments.segment_id = target_segments.segment_id and shortlist.target_id = target_segments.phrase_id
    group by shortlist.source_id, term_segments.segment_id, block
)

select
    source_id,
    block,
    held,
    count(*) as segments
from combinations
group by source_id, block, held
