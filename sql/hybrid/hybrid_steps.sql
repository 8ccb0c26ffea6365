-- The lexicon as it stands after each step of the hybrid strategy. After step 3 an addition has the targets that
-- the word alignment gave it; step 4 puts its attested translations in their place.
-- One row per step, source and target.
--   after_step: 1 aligned, 2 associated, 3 with additions, 4 with additions translated.
--   step: The step that gave the pair.
--   score: The share of the source's segments that gave the pair; in step 4, lowered by the share of edits.
{{ config(per='pair') }}

with hybrid_aligned as (
    select * from {{ ref('hybrid_aligned') }}
),

recurring_terms as (
    select * from {{ ref('recurring_terms') }}
),

attested as (
    select
        source_id,
        target_id,
        translator,
        cast(sum(together) as bigint) as together,
        min(edit_share) as edit_share
    from {{ ref('hybrid_shard_attested') }}
    group by source_id, target_id, translator
),

given as (
    select
        source_id,
        target_id,
        together,
        score,
        1 as step,
        [1] as stands_after
    from hybrid_aligned
    union all by name
    select
        source_id,
        target_id,
        together,
        score,
        2 as step,
        [2, 3, 4] as stands_after
    from hybrid_aligned
    where is_associated
    union all by name
    select
        hybrid_aligned.source_id,
        hybrid_aligned.target_id,
        hybrid_aligned.together,
        hybrid_aligned.score,
        3 as step,
        [3] as stands_after
    from hybrid_aligned
    semi join {{ ref('hybrid_additions') }} as additions on hybrid_aligned.source_id = additions.phrase_id
    union all by name
    select
        attested.*,
        attested.together / recurring_terms.segments * (1 - attested.edit_share) as score,
        4 as step,
        [4] as stands_after
    from attested
    inner join recurring_terms on attested.source_id = recurring_terms.phrase_id
),

ranked as (
    select
        sources.lang as source_lang,
        targets.lang as target_lang,
        given.source_id,
        given.target_id,
        sources.term as source,
        targets.term as target,
        sources.words,
        given.step,
        given.stands_after,
        given.together,
        given.translator,
        round(given.edit_share, 4) as edit_share,
        round(given.score, 6) as score,
        -- Between equals, the rarer target keeps more to this source.
        row_number() over (
            partition by given.step, given.source_id
            order by round(given.score, 6) desc, targets.segments asc, targets.term asc
        ) as rank
    from given
    inner join recurring_terms as sources on given.source_id = sources.phrase_id
    inner join recurring_terms as targets on given.target_id = targets.phrase_id
)

select
    * exclude (stands_after),
    unnest(stands_after) as after_step
from ranked
where rank <= {{ settings.hybrid.top }}
order by source_id, target_id
