-- The ranked translations with their shares. Rivals lower each other's scores, though a term may well have two right
-- translations. So one that has uses of its own, and that surely translates back to the source, takes the score
-- of that way back. The first translation stays first, unless it says more than the source and so is marked down.
-- One row per source term and target.
--   uses: The source's segments that count for this target; each counts for one at most.
--   is_fragment: Whether most of its segments with the source count for a translation that holds it.
{{ config(per='pair', keep='') }}

with scores as not materialized (
    select * from {{ ref('scores') }}
),

firsts as (
    select
        source_id,
        ' ' || target_lemma || ' ' as lemmas,
        target[1] != lower(target[1]) as is_capitalised
    from scores
    where rank = 1
),

described as (
    select
        scores.*,
        precedence.score_back,
        coalesce(uses.uses, 0) as uses,
        coalesce(uses.uses, 0) / scores.source_segments as share,
        ' ' || scores.target_lemma || ' ' as lemmas,
        firsts.lemmas as first_lemmas,
        firsts.is_capitalised as first_is_capitalised
    from scores
    inner join {{ ref('precedence') }} as precedence
        on scores.source_id = precedence.source_id and scores.target_id = precedence.target_id
    inner join firsts on scores.source_id = firsts.source_id
    left join {{ ref('uses') }} as uses on scores.source_id = uses.source_id and scores.target_id = uses.target_id
),

counted as materialized (
    select
        source_id,
        target_id,
        rank,
        score,
        score_back,
        uses,
        share,
        lemmas,
        case
            when score_back < 0.9 or uses < 3 or share < 0.04 or aligned_share < 0.04 then false
            when rank = 1 then true
            else
                {{ is_alike_in_kind('described') }}
                and not (contains(first_lemmas, lemmas) or contains(lemmas, first_lemmas))
        end as is_confirmed
    from described
),

fragments as (
    select
        own.source_id,
        own.target_id
    from counted as own
    inner join counted as rival on own.source_id = rival.source_id and own.target_id != rival.target_id
    where own.rank > 1 and rival.uses > 0 and contains(rival.lemmas, own.lemmas)
    group by own.source_id, own.target_id, own.uses
    having sum(rival.uses) > own.uses
),

with_confirmed_second as (
    select source_id from counted
    where is_confirmed and rank > 1
),

raised as (
    select
        * exclude (lemmas),
        if(
            is_confirmed and source_id in (select seconds.source_id from with_confirmed_second as seconds),
            greatest(score, score_back),
            score
        ) as raised_score
    from counted
),

capped as (
    select
        raised.*,
        round(
            if(wider_targets.source_id is null, 1, 0.3) * least(raised.raised_score, first_raised.raised_score), 6
        ) as final_score
    from raised
    inner join raised as first_raised on raised.source_id = first_raised.source_id and first_raised.rank = 1
    left join {{ ref('wider_targets') }} as wider_targets
        on raised.source_id = wider_targets.source_id and raised.target_id = wider_targets.target_id
),

reranked as (
    select
        capped.source_id,
        capped.target_id,
        capped.score_back,
        capped.uses,
        fragments.source_id is not null as is_fragment,
        cast(row_number() over (
            partition by capped.source_id order by capped.final_score desc, capped.rank asc
        ) as integer) as rank,
        capped.final_score as score,
        round(capped.share, 3) as share
    from capped
    left join fragments on capped.source_id = fragments.source_id and capped.target_id = fragments.target_id
)

select
    scores.* exclude (rank, score, source_is_noun_phrase),  -- noqa: RF02
    reranked.* exclude (source_id, target_id),  -- noqa: RF02
    scores.score as own_score
from scores
inner join reranked on scores.source_id = reranked.source_id and scores.target_id = reranked.target_id
