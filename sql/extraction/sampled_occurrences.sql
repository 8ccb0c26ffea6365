-- The occurrences of each term that are read for its spelling and translations: all those of a rare term, and
-- about `combined.sample` of a frequent one.
-- One row per term and sampled segment.
{{ config(per='shard', temporary=True) }}

with occurrences as (
    select * from {{ ref('term_occurrences') }}
    where is_first
),

term_counts as (
    select * from {{ ref('term_counts') }}
),

texts as (
    select * from {{ ref('texts') }}
),

sampled as (
    select occurrences.*
    from occurrences
    inner join term_counts on occurrences.phrase_id = term_counts.phrase_id
    where {{ is_drawn(
        'occurrences.segment_id', 'occurrences.phrase_id', settings.combined.sample ~ ' / term_counts.segments'
    ) }}
)

select
    sampled.*,
    {{ written('texts.text', 'sampled.start_offset', 'sampled.end_offset', 'sampled.shape', languages) }} as spelling
from sampled
inner join texts on sampled.text_number = texts.text_number
