-- Where the text has a phrase with an abbreviation in brackets after it, or the other way round.
-- One row per abbreviation, phrase and segment.
--   fit: 2 if the phrase's initials are the abbreviation, 1 if it holds the letters in order, and else 0.
{{ config(per='pair', keep='') }}

with beside_brackets as (
    select
        *,
        regexp_extract(following, '[()（）]') as bracket
    from {{ ref('bracketed_phrases') }}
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
inner join full_forms on short_forms.segment_id = full_forms.segment_id and short_forms.is_a = full_forms.is_a
where
    (
        short_forms.first_position = full_forms.last_position + 2
        and full_forms.bracket in ('(', '（') and short_forms.bracket in (')', '）')
    )
    or (
        full_forms.first_position = short_forms.last_position + 2
        and short_forms.bracket in ('(', '（') and full_forms.bracket in (')', '）')
    )
