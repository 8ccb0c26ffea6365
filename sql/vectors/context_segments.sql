-- The segments from which a term's vectors are counted: all those of a rare term, and about `vectors.sample` of
-- a frequent one.
-- One row per sampled segment and term of a language that ends a pivot route.
{{ config(per='shard') }}

with term_segments as (
    select * from {{ ref('term_segments') }}
),

term_counts as (
    select * from {{ ref('term_counts') }}
)

select
    term_segments.phrase_id,
    term_segments.segment_id,
    term_segments.is_a
from term_segments
inner join term_counts on term_segments.phrase_id = term_counts.phrase_id
where
    {{ is_end_side('term_segments.is_a', languages, end_languages) }}
    and {{ is_drawn(
        'term_segments.segment_id', 'term_segments.phrase_id', settings.vectors.sample ~ ' / term_counts.segments'
    ) }}
