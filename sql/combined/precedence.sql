-- Which translation a use counts for, when its segment holds several: the longest of the likely ones, so that
-- `pied de page` takes the uses of `footer` and `pied` gets none. An unlikely one gets only what they leave.
-- One row per source term and target.
--   score_back: The score of the source as a translation of the target; 0 if it is not among those.
{{ config(per='pair', keep='') }}

with scores as (
    select * from {{ ref('scores') }}
),

firsts as (
    select
        source_id,
        ' ' || target_lemma || ' ' as lemmas
    from scores
    where rank = 1
),

both_ways as (
    select
        scores.source_id,
        scores.target_id,
        scores.rank,
        shortlist.place,
        length(scores.target_shape) as words,
        coalesce(back.score, 0) as score_back,
        -- `signe de ponctuation` translates back to `punctuation` only because it holds `ponctuation`.
        scores.rank = 1
        or scores.score >= 0.9
        or (score_back >= 0.8 and not contains(' ' || scores.target_lemma || ' ', firsts.lemmas)) as is_likely
    from scores
    inner join {{ ref('shortlist') }} as shortlist
        on scores.source_id = shortlist.source_id and scores.target_id = shortlist.target_id
    inner join firsts on scores.source_id = firsts.source_id
    left join scores as back on scores.source_id = back.target_id and scores.target_id = back.source_id
)

select
    source_id,
    target_id,
    place,
    score_back,
    cast(row_number() over (
        partition by source_id order by if(is_likely, words, 0) desc, rank asc
    ) as smallint) as precedence
from both_ways
