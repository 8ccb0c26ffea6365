-- The vocabulary. A word's stem and letter are those that it has most often.
-- One row per lemma.
--   width: How many units its id is made of: words, or characters in an unspaced language.
{{ config(per='pair', method='all') }}

with forms as (
    select * from {{ ref('forms') }}
),

readings as (
    select
        *,
        sum(frequency) over (partition by word_id, letter) as letter_frequency
    from forms
)

select
    lang,
    word_id,
    min_by(lemma, (-frequency, lemma)) as lemma,
    min_by(stem, (-frequency, stem)) as stem,
    min_by(letter, (-letter_frequency, letter)) as letter,
    min(width) as width,
    cast(sum(frequency) as bigint) as frequency,
    cast(sum(if(form = lemma, frequency, 0)) as bigint) as frequency_as_lemma,
    -- A name or a German noun keeps its capital inside a sentence; other words have one only by position.
    sum(capitalised_inside) > 0.8 * sum(inside) as is_capitalised
from readings
group by lang, word_id
