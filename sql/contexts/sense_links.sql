-- Step 2, second part: each word that is still unlinked takes, inside each pair of linked contexts, its
-- best target there. So `fuel` is `combustible` in `nuclear [NOUN]`, and `carburant` in `aid on [NOUN]`.
-- Any two common words are alike over long documents, so one of the two must have no better partner left,
-- and they must fill their contexts comparably often.
-- One row per direction, word and pair of contexts.
{{ config(per='pair', keep='') }}

with similar_words as (
    select * from {{ ref('similar_expressions') }}
    where source_kind = 'word' and target_kind = 'word' and dice >= {{ settings.contexts.sense_dice }}
),

context_links as (
    select * from {{ ref('context_links') }}
    where is_best
),

fillers as (
    select * from {{ ref('fillers') }}
),

linked as (
    select source_id from {{ ref('single_sense_links') }}
    union all
    select source_id from {{ ref('multiword_links') }}
),

unlinked as (
    {{ without_linked('similar_words', 'linked') }}
),

open_pairs as (
    select * from unlinked
    qualify dice in (max(dice) over (partition by source_id), max(dice) over (partition by target_id))
),

open_fillers as (
    select fillers.*
    from fillers
    semi join open_pairs on fillers.word_id = open_pairs.source_id
),

rivals as (
    select
        open_pairs.source_id,
        open_pairs.target_id,
        context_links.source_context_id,
        context_links.target_context_id,
        open_pairs.dice,
        least(sources.frequency, targets.frequency) as frequency
    from open_fillers as sources
    inner join context_links on sources.context_id = context_links.source_context_id
    inner join open_pairs on sources.word_id = open_pairs.source_id
    inner join open_fillers as targets
        on context_links.target_context_id = targets.context_id and open_pairs.target_id = targets.word_id
    where {{ dice_can_reach('sources.frequency', 'targets.frequency', settings.contexts.sense_dice) }}
)

select *
from rivals
qualify row_number() over (
    partition by source_id, source_context_id, target_context_id order by dice desc, frequency desc, target_id asc
) = 1
