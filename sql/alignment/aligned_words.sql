-- The aligner's input: all tokens but glue and breaks, in order.
-- One row per token.
{{ config(per='shard') }}

select
    tokens.segment_id,
    tokens.position,
    word_stems.stem_number,
    tokens.lang = {{ languages[0] | literal }} as is_a
from {{ ref('tokens') }} as tokens
inner join {{ ref('word_stems') }} as word_stems on tokens.word_id = word_stems.word_id
where {{ is_aligned('tokens.letter') }}
order by tokens.segment_id, is_a, tokens.position
