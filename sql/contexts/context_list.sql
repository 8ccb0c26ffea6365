-- The contexts that are frequent enough to be linked, written in lemmas: `nuclear [NOUN]`, `[NOUN] of council`.
-- One row per context.
{{ config(per='pair', keep='') }}

with words as (
    select * from {{ ref('words') }}
),

counted as (
    select
        context_id,
        anchor_id,
        link_id,
        slot,
        slot_is_first,
        cast(sum(frequency) as bigint) as frequency
    from {{ ref('shard_fillers') }}
    group by context_id, anchor_id, link_id, slot, slot_is_first
)

select
    anchors.lang,
    counted.context_id,
    counted.anchor_id,
    counted.frequency,
    if(
        counted.slot_is_first,
        concat_ws(' ', '[' || counted.slot || ']', linking_words.lemma, anchors.lemma),
        concat_ws(' ', anchors.lemma, linking_words.lemma, '[' || counted.slot || ']')
    ) as context
from counted
inner join words as anchors on counted.anchor_id = anchors.word_id
left join words as linking_words on counted.link_id = linking_words.word_id
where counted.frequency >= {{ settings.terms.min_frequency }}
