-- The three clearest uses of each translation, with the place of both terms in the segment's texts.
-- One row per source term, target and example.
{{ config(per='pair', method='combined') }}

select
    source_id,
    target_id,
    segment_id,
    source_start,
    source_end,
    target_start,
    target_end,
    cast(row_number() over (
        partition by source_id, target_id order by clarity desc, segment_id asc, target_start asc, target_end asc
    ) as tinyint) as example_number
from {{ ref('shortlisted_spans') }}
qualify example_number <= 3
order by source_id
