-- Where a shard writes a phrase with an abbreviation in brackets after it, or the other way round.
-- One row per abbreviation, phrase and segment.
--   fit: 2 if the phrase's initials are the abbreviation, 1 if it holds the letters in order, and else 0.
{{ config(per='shard') }}

with texts as (
    select * from {{ ref('texts') }}
    where regexp_matches(text, '\p{Lu}\S*[\p{Lu}\d]s?([)）]|[\s\p{Z}]?[(（])')
),

beside_brackets as (
    select
        phrases.*,
        substring(texts.text, phrases.start_offset + 1, phrases.end_offset - phrases.start_offset) as spelling,
        regexp_extract(substring(texts.text, phrases.end_offset + 1, 2), '^[\s\p{Z}]?([()（）])', 1) as bracket
    from {{ ref('phrases') }} as phrases
    inner join texts on phrases.text_number = texts.text_number
    where phrases.letter_after = '.' and bracket != ''
),

short_forms as (
    select * from beside_brackets
    where first_position = last_position and {{ is_abbreviation('spelling') }}
),

full_forms as (
    select * from beside_brackets
    where {{ is_content('shape[1]') }} and {{ has_noun('shape') }} and not {{ is_abbreviation('spelling') }}
)

select
    short_forms.segment_id,
    short_forms.is_a,
    short_forms.phrase_id as abbreviation_id,
    full_forms.phrase_id,
    short_forms.spelling as abbreviation,
    length(full_forms.shape) as words,
    {{ abbreviation_fit('short_forms.spelling', 'full_forms.spelling') }} as fit
from short_forms
inner join full_forms on short_forms.text_number = full_forms.text_number
where
    (
        short_forms.first_position = full_forms.last_position + 2
        and full_forms.bracket in ('(', '（') and short_forms.bracket in (')', '）')
    )
    or (
        full_forms.first_position = short_forms.last_position + 2
        and short_forms.bracket in ('(', '（') and full_forms.bracket in (')', '）')
    )
