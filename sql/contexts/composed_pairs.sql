-- Step 3: linked contexts, filled with linked words: `aid on [NOUN]` with `fuel` gives `aide sur [NOUN]` with
-- `carburant`. The source is always in the corpus; `attested` says whether the target is. Both are in lemmas.
-- One row per direction, pair of contexts and source word.
{{ config(per='pair') }}

with context_links as (
    select * from {{ ref('context_links') }}
    where is_best
),

fillers as (
    select * from {{ ref('fillers') }}
),

words as (
    select * from {{ ref('words') }}
),

single_sense_links as (
    select * from {{ ref('single_sense_links') }}
),

sense_links as (
    select * from {{ ref('sense_links') }}
),

filled as (
    select
        context_links.*,
        fillers.phrase_id as source_id,
        fillers.frequency,
        fillers.word_id as source_word_id,
        coalesce(single_sense_links.target_id, sense_links.target_id) as target_word_id,
        coalesce(single_sense_links.dice, sense_links.dice) as word_dice
    from fillers
    inner join context_links on fillers.context_id = context_links.source_context_id
    left join single_sense_links on fillers.word_id = single_sense_links.source_id
    left join sense_links
        on
            fillers.word_id = sense_links.source_id
            and context_links.source_context_id = sense_links.source_context_id
            and context_links.target_context_id = sense_links.target_context_id
)

select
    sources.lang as source_lang,
    targets.lang as target_lang,
    filled.source_id,
    attestations.phrase_id as target_id,
    filled.frequency as source_frequency,
    {% for side in ['source', 'target'] %}
    replace(
        replace(filled.{{ side }}_context, '[ADJ]', '[NOUN]'), '[NOUN]', {{ side }}s.lemma
    ) as {{ side }}_lemmas,
    {% endfor %}
    coalesce(attestations.frequency, 0) as target_frequency,
    attestations.phrase_id is not null as attested,
    round(filled.dice * filled.word_dice, 6) as score
from filled
inner join words as sources on filled.source_word_id = sources.word_id
inner join words as targets on filled.target_word_id = targets.word_id
left join fillers as attestations
    on filled.target_context_id = attestations.context_id and filled.target_word_id = attestations.word_id
