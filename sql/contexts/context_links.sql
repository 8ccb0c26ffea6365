-- Step 1: contexts that translate each other, such as `nuclear [NOUN]` and `[NOUN] nucléaire`.
-- Long documents make many contexts alike, so a link `is_best` when one of its two contexts has none stronger.
-- One row per direction and pair of contexts.
{{ config(per='pair') }}

with similar_expressions as (
    select * from {{ ref('similar_expressions') }}
    where source_kind = 'context' and dice > {{ settings.contexts.context_dice }}
),

context_list as (
    select * from {{ ref('context_list') }}
)

select
    similar_expressions.source_id as source_context_id,
    similar_expressions.target_id as target_context_id,
    sources.context as source_context,
    targets.context as target_context,
    similar_expressions.dice,
    similar_expressions.dice in (
        max(similar_expressions.dice) over (partition by similar_expressions.source_id),
        max(similar_expressions.dice) over (partition by similar_expressions.target_id)
    ) as is_best
from similar_expressions
inner join context_list as sources on similar_expressions.source_id = sources.context_id
inner join context_list as targets on similar_expressions.target_id = targets.context_id
