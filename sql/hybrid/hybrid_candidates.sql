-- The lexicon of Zhu and Yu's hybrid strategy: what stands after its fourth step.
-- One row per source and target, in both directions.
--   step: 2 for an aligned pair with an associated source; 4 for an addition with an attested translation.
--   score: The share of the source's segments that gave the pair; in step 4, lowered by the share of edits.
--   head_from: parse or pattern.
--   closeness: What added the source in step 3: `same head`, `wordnet` or `vectors`.
--   translator: What translated it in step 4: the engine, or `word by word`.
{{ config(per='pair', method='hybrid', candidates=True) }}

select
    steps.source_lang,
    steps.target_lang,
    steps.source_id,
    steps.target_id,
    steps.source,
    steps.target,
    steps.rank,
    steps.score,
    steps.step,
    steps.together,
    heads.head,
    heads.head_from,
    additions.seed_head,
    additions.closeness,
    additions.similarity,
    steps.translator,
    steps.edit_share
from {{ ref('hybrid_steps') }} as steps
left join {{ ref('hybrid_heads') }} as heads on steps.source_id = heads.phrase_id
left join {{ ref('hybrid_additions') }} as additions on steps.source_id = additions.phrase_id
where steps.after_step = 4
order by steps.source_id, steps.rank
