-- The concepts that are the domain's terms, before review: those whose best link has termhood enough.
-- A second sense counts for less, as it has fewer of the term's uses.
-- One row per link and term.
--   standing: The termhood of its concept, by which the termbase is ordered.
{{ config(keep='table') }}

with link_ends as (
    select * from {{ ref('link_ends') }}
),

concept_ids as (
    select * from {{ ref('concept_ids') }}
),

standings as (
    select
        concept_ids.concept_id,
        round(max(concept_links.termhood * sqrt(least(concept_links.uses / concept_links.source_segments, 1))), 3)
            as standing
    from {{ ref('concept_links') }} as concept_links
    inner join concept_ids on concept_links.link_id = concept_ids.link_id
    group by concept_ids.concept_id
)

select
    concept_ids.concept_id,
    link_ends.link_id,
    link_ends.pair,
    link_ends.lang,
    link_ends.phrase_id,
    link_ends.term,
    link_ends.partner_lang,
    link_ends.partner_id,
    link_ends.uses,
    link_ends.example,
    {{ part_of_speech('link_ends.shape') }} as part_of_speech,
    standings.standing
from link_ends
inner join concept_ids on link_ends.link_id = concept_ids.link_id
inner join standings on concept_ids.concept_id = standings.concept_id
where standings.standing >= {{ settings.termbase.min_termhood }}
order by concept_ids.concept_id
