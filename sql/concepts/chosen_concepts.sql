-- The concepts that are the domain's terms, before review: those whose best link is likely enough to be a term, and
-- the most used names, up to one for every twenty terms. A small corpus has little evidence for any term, so the best
-- 200 need only the chance that `extract` asks of a document's terms.
-- One row per concept.
--   source_id: The source of its best link.
--   strength: The log of the odds that it is a term. A second sense counts for less, as it has fewer of the uses.
{{ config(keep='view') }}

with links as (
    select
        concept_ids.concept_id,
        links.link_id,
        links.source_id,
        links.uses,
        judged.is_name and lower(links.source) = lower(links.target) as is_name,
        greatest(links.uses, 0.5)
        / greatest(max(links.uses) over (partition by links.pair, links.source_id), 1) as share,
        round(judged.strength + ln(share), 4) as strength,
        round(links.termhood * sqrt(least(links.uses / links.source_segments, 1)), 3) as termhood
    from {{ ref('concept_links') }} as links
    inner join {{ ref('concept_ids') }} as concept_ids on links.link_id = concept_ids.link_id
    inner join {{ ref('judged_terms') }} as judged on links.source_id = judged.phrase_id
),

concepts as (
    select
        concept_id,
        min_by(source_id, (-strength, link_id)) as source_id,
        bool_and(is_name) as is_name,
        max(strength) as strength,
        max(termhood) as termhood,
        max(uses) as uses
    from links
    group by concept_id
),

terms as (
    select * from concepts
    where not is_name
    qualify
        {{ sigmoid('strength') }} >= {{ settings.termbase.min_term_chance }}
        or (
            {{ sigmoid('strength') }} >= {{ settings.extract.min_term_chance }}
            and row_number() over (order by strength desc, concept_id asc) <= 200
        )
),

names as (
    select * replace (least(strength, -1) as strength)
    from concepts
    where is_name and uses >= {{ settings.terms.min_frequency }}
    qualify row_number() over (order by termhood desc, concept_id asc) <= 10 + (select count(*) from terms) / 20
)

select * from terms
union all
select * from names
