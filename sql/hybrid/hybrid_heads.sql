-- The head word of each source: the one that its parses name most often, else the one that its pattern implies,
-- which is the first noun in a language such as French, and in others the last noun before any preposition.
-- One row per source.
--   head_from: parse or pattern.
--   is_seed: Whether it is one of the `hybrid.seeds` commonest whole noun phrases that step 2 kept in its language.
--   is_candidate: Whether step 3 may add it: a rare, whole noun phrase that step 2 did not keep.
{{ config(per='pair') }}

with hybrid_sources as (
    select * from {{ ref('hybrid_sources') }}
),

votes as (
    select
        phrase_id,
        head_id,
        sum(votes) as votes
    from {{ ref('hybrid_parsed_heads') }}
    group by phrase_id, head_id
),

parsed as (
    select
        phrase_id,
        min_by(head_id, (-votes, head_id)) as head_id
    from votes
    group by phrase_id
),

kept as (
    select distinct source_id from {{ ref('hybrid_aligned') }}
    where is_associated
),

-- Were all kept sources seeds, nearly every noun of a large corpus would head one, and step 3 would refuse nothing.
seeds as (
    select hybrid_sources.phrase_id
    from hybrid_sources
    inner join kept on hybrid_sources.phrase_id = kept.source_id
    where hybrid_sources.is_whole
    qualify row_number() over (
        partition by hybrid_sources.lang order by hybrid_sources.segments desc, hybrid_sources.phrase_id asc
    ) <= {{ settings.hybrid.seeds }}
),

headed as (
    select
        hybrid_sources.lang,
        hybrid_sources.phrase_id,
        hybrid_sources.term,
        coalesce(parsed.head_id, hybrid_sources.word_ids[if(
            hybrid_sources.lang = {{ languages[0] | literal }},
            {{ place_of_head('hybrid_sources.shape', languages[0]) }},
            {{ place_of_head('hybrid_sources.shape', languages[1]) }}
        )]) as head_id,
        if(parsed.head_id is null, 'pattern', 'parse') as head_from,
        seeds.phrase_id is not null as is_seed,
        kept.source_id is null and hybrid_sources.is_whole and hybrid_sources.is_rare as is_candidate
    from hybrid_sources
    left join parsed on hybrid_sources.phrase_id = parsed.phrase_id
    left join kept on hybrid_sources.phrase_id = kept.source_id
    left join seeds on hybrid_sources.phrase_id = seeds.phrase_id
)

select
    headed.*,
    words.lemma as head
from headed
inner join {{ ref('words') }} as words on headed.head_id = words.word_id
