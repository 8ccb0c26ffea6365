-- The sampled occurrences of each term, as they are written.
-- One row per term and sampled segment.
{{ config(per='shard') }}

with sampled as (
    select * from {{ ref('sampled_occurrences') }}
),

texts as (
    select * from {{ ref('texts') }}
)

select
    sampled.phrase_id,
    sampled.segment_id,
    sampled.shape,
    sampled.letter_before = '.' and sampled.capital as opens_text,
    {{ written('texts.text', 'sampled.start_offset', 'sampled.end_offset', 'sampled.shape') }} as spelling
from sampled
inner join texts on sampled.segment_id = texts.segment_id and sampled.is_a = texts.is_a
