-- The segments from which a term's vectors are counted: all those of a rare term, and about `vectors.sample` of
-- a frequent one. Segment ids are hashes, so they serve as repeatable lots.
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
    and xor(term_segments.segment_id, term_segments.phrase_id) % 1000000007 / 1000000007
    < {{ settings.vectors.sample }} / term_counts.segments
