-- The ranked translations with their shares. Rivals lower each other's scores, though a term may well have two right
-- translations. So one that has uses of its own, and that surely translates back to the source, takes the score
-- of that way back. The first translation stays first, unless it says more than the source and so is marked down.
-- One row per source term and target.
--   uses: The source's segments that count for this target; each counts for one at most.
--   is_fragment: Whether most of its segments with the source count for a translation that holds it.
{{ config(per='pair', keep='') }}

with scores as (
    select * from {{ ref('scores') }}
),

precedence as (
    select * from {{ ref('precedence') }}
),

uses as (
    select * from {{ ref('uses') }}
),

counted as (
    select
        scores.*,
        precedence.score_back,
        coalesce(uses.uses, 0) as uses,
        coalesce(uses.uses, 0) / scores.source_segments as share,
        ' ' || scores.target_lemma || ' ' as lemmas,
        first_value(scores.target[1] != lower(scores.target[1])) over (
            partition by scores.source_id order by scores.rank
        ) as first_is_capitalised
    from scores
    inner join precedence on scores.source_id = precedence.source_id and scores.target_id = precedence.target_id
    left join uses on precedence.source_id = uses.source_id and precedence.target_id = uses.target_id
),

compared as (
    select
        own.source_id,
        own.target_id,
        sum(if(contains(rival.lemmas, own.lemmas), rival.uses, 0)) as uses_in_longer,
        bool_or(rival.rank = 1 and contains(rival.lemmas, own.lemmas)) as lies_in_first,
        bool_or(rival.rank = 1 and contains(own.lemmas, rival.lemmas)) as holds_first
    from counted as own
    inner join counted as rival on own.source_id = rival.source_id and own.target_id != rival.target_id
    group by own.source_id, own.target_id
),

judged as (
    select
        counted.* exclude (lemmas, first_is_capitalised, source_is_noun_phrase),  -- noqa: RF02
        counted.rank > 1 and coalesce(compared.uses_in_longer, 0) > counted.uses as is_fragment,
        counted.score_back >= 0.9
        and counted.uses >= 3
        and counted.share >= 0.04
        and counted.aligned_share >= 0.04
        and (counted.rank = 1 or {{ is_alike_in_kind('counted') }})
        and not coalesce(compared.lies_in_first or compared.holds_first, false) as is_confirmed
    from counted
    left join compared on counted.source_id = compared.source_id and counted.target_id = compared.target_id
),

raised as (
    select
        *,
        if(
            is_confirmed and bool_or(is_confirmed and rank > 1) over (partition by source_id),
            greatest(score, score_back),
            score
        ) as raised_score
    from judged
),

capped as (
    select
        raised.*,
        round(
            if(wider_targets.source_id is null, 1, 0.3) * least(
                raised.raised_score,
                first_value(raised.raised_score) over (partition by raised.source_id order by raised.rank)
            ),
            6
        ) as final_score
    from raised
    left join {{ ref('wider_targets') }} as wider_targets
        on raised.source_id = wider_targets.source_id and raised.target_id = wider_targets.target_id
)

select
    * exclude (rank, score, share, is_confirmed, raised_score, final_score),
    cast(row_number() over (partition by source_id order by final_score desc, capped.rank asc) as integer) as rank,
    final_score as score,
    capped.score as own_score,
    round(capped.share, 3) as share
from capped
