-- The occurrences of each term that are read for its spelling and translations: all those of a rare term, and
-- about `combined.sample` of a frequent one. Segment ids are hashes, so they serve as repeatable lots.
-- One row per term and sampled segment.
{{ config(per='shard') }}

with term_occurrences as (
    select * from {{ ref('term_occurrences') }}
),

term_counts as (
    select * from {{ ref('term_counts') }}
)

select term_occurrences.*
from term_occurrences
inner join term_counts on term_occurrences.phrase_id = term_counts.phrase_id
where
    xor(term_occurrences.segment_id, term_occurrences.phrase_id) % 1000000007 / 1000000007
    < {{ settings.combined.sample }} / term_counts.segments
qualify row_number() over (
    partition by term_occurrences.segment_id, term_occurrences.phrase_id
    order by term_occurrences.first_position, term_occurrences.last_position
) = 1
