-- Where each shortlisted translation was proposed. A use is clear when surely aligned, in a text of readable length.
-- One row per source term, target and segment.
{{ config(per='shard') }}

with spans as (
    select * from {{ ref('spans') }}
),

shortlist as (
    select * from {{ ref('shortlist') }}
),

lengths as (
    select
        segment_id,
        is_a,
        length(word_ids) as tokens
    from {{ ref('texts') }}
)

select
    spans.source_id,
    spans.target_id,
    spans.segment_id,
    spans.source_start_offset as source_start,
    spans.source_end_offset as source_end,
    spans.target_start_offset as target_start,
    spans.target_end_offset as target_end,
    spans.chance // 250 * 20 - abs(lengths.tokens - 14) as clarity
from spans
semi join shortlist on spans.source_id = shortlist.source_id and spans.target_id = shortlist.target_id
inner join lengths on spans.segment_id = lengths.segment_id and spans.is_a = lengths.is_a
