-- What the aligner sees for each word: its stem, or for a compound the stem of each part.
-- One row per word and part.
{{ config(per='pair', keep='') }}

select
    words.word_id,
    coalesce(word_parts.place, 0) as place,
    word_stems.stem_number
from {{ ref('words') }} as words
left join {{ ref('word_parts') }} as word_parts on words.word_id = word_parts.word_id
inner join {{ ref('word_stems') }} as word_stems on coalesce(word_parts.part_id, words.word_id) = word_stems.word_id
