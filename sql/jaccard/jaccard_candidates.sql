-- The lexicon of Bouamor, Semmar and Zweigenbaum: linked multiword expressions, ranked by the Jaccard index.
-- One row per source and target, in both directions.
--   score: The Jaccard index.
--   together: Segments that hold both terms.
--   links: Those of them in which the two were linked.
{{ config(per='pair', method='jaccard', candidates=True) }}

with jaccard_terms as (
    select * from {{ ref('jaccard_terms') }}
),

linked as (
    select
        source_id,
        target_id,
        cast(sum(links) as bigint) as links
    from {{ ref('jaccard_links') }}
    group by source_id, target_id
)

select
    sources.lang as source_lang,
    targets.lang as target_lang,
    linked.source_id,
    linked.target_id,
    sources.term as source,
    targets.term as target,
    turns.together,
    linked.links,
    round(turns.jaccard, 6) as score,
    row_number() over (partition by linked.source_id order by turns.turn) as rank
from linked
inner join {{ ref('jaccard_turns') }} as turns
    on linked.source_id = turns.source_id and linked.target_id = turns.target_id
inner join jaccard_terms as sources on linked.source_id = sources.phrase_id
inner join jaccard_terms as targets on linked.target_id = targets.phrase_id
order by linked.source_id, rank
