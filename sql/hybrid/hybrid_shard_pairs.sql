-- Step 1 in one shard. A source's target runs from the first to the last word that it is linked to. The pair is
-- consistent when no other word is linked into that run, and is counted when the run is a term or a word.
-- One row per source and target.
{{ config(per='shard') }}

with term_occurrences as not materialized (
    select * from {{ ref('term_occurrences') }}
),

hybrid_word_links as (
    select * from {{ ref('hybrid_word_links') }}
),

directed as (
    select
        segment_id,
        true as is_a,
        position_a as source_position,
        position_b as target_position
    from hybrid_word_links
    union all
    select
        segment_id,
        false as is_a,
        position_b as source_position,
        position_a as target_position
    from hybrid_word_links
),

links_by_text as (
    select
        segment_id,
        is_a,
        list({ 'source': source_position, 'target': target_position }) as links
    from directed
    group by segment_id, is_a
),

reaches as (
    select
        term_occurrences.segment_id,
        term_occurrences.is_a,
        term_occurrences.phrase_id as source_id,
        links_by_text.links,
        [
            link.target for link in links_by_text.links  -- noqa: RF01
            if link.source between term_occurrences.first_position and term_occurrences.last_position  -- noqa: RF01
        ] as reached
    from term_occurrences
    semi join {{ ref('hybrid_sources') }} as sources on term_occurrences.phrase_id = sources.phrase_id
    inner join links_by_text
        on term_occurrences.segment_id = links_by_text.segment_id and term_occurrences.is_a = links_by_text.is_a
),

runs as (
    select
        *,
        list_min(reached) as first_position,
        list_max(reached) as last_position
    from reaches
),

consistent as (
    select
        segment_id,
        source_id,
        first_position,
        last_position,
        not is_a as is_a
    from runs
    where length(reached) = length([link for link in links if link.target between first_position and last_position])
)

select
    consistent.source_id,
    term_occurrences.phrase_id as target_id,
    count(distinct consistent.segment_id) as together
from term_occurrences
inner join consistent
    on
        term_occurrences.segment_id = consistent.segment_id
        and term_occurrences.is_a = consistent.is_a
        and term_occurrences.first_position = consistent.first_position
        and term_occurrences.last_position = consistent.last_position
group by consistent.source_id, term_occurrences.phrase_id
