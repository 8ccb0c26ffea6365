-- Each term's vector over the segments, as the list of those that hold it.
-- One row per term and segment.
{{ config(per='shard') }}

with terms as (
    select * from {{ ref('jaccard_terms') }}
    where dropped is null
),

occurrences as (
    select
        phrase_id,
        segment_id
    from {{ ref('term_segments') }}
    union all
    select
        phrase_id,
        segment_id
    from {{ ref('expression_segments') }}
)

select distinct
    occurrences.phrase_id,
    occurrences.segment_id,
    terms.lang = {{ languages[0] | literal }} as is_a
from occurrences
inner join terms on occurrences.phrase_id = terms.phrase_id
