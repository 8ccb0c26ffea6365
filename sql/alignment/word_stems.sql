-- The number by which the aligner knows each word.
-- One row per word.
{{ config(per='pair', keep='') }}

select
    words.word_id,
    stems.stem_number
from {{ ref('words') }} as words
inner join {{ ref('stems') }} as stems on words.lang = stems.lang and words.stem = stems.stem
