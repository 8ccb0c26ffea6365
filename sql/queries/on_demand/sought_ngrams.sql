-- The phrases asked about, as they stand in the text: `listed_ngrams` for terms that are not listed.
with by_shape as (
    select
        phrases.phrase_id,
        phrases.shape,
        {{ lang_of('phrases.is_a', languages) }} as lang,
        count(*) as frequency,
        min(texts.word_ids[phrases.first_position + 1:phrases.last_position + 1]) as word_ids
    from {{ ref('term_occurrences') }} as phrases
    inner join {{ ref('texts') }} as texts on phrases.text_number = texts.text_number
    group by phrases.phrase_id, phrases.shape, phrases.is_a
)

select * from by_shape
qualify row_number() over (partition by phrase_id order by frequency desc, shape asc) = 1
