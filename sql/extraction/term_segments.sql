-- Which terms each segment holds.
-- One row per term and segment.
{{ config(per='shard') }}

select distinct
    phrase_id,
    segment_id,
    is_a
from {{ ref('term_occurrences') }}
