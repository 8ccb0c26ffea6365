-- The bigrams and trigrams whose translations the hybrid strategy seeks, and whether their words attract each
-- other enough for step 2.
-- One row per term.
{{ config(per='pair', keep='') }}
{% set measure = settings.hybrid.measure %}

select
    lang,
    phrase_id,
    term,
    shape,
    word_ids,
    words,
    segments,
    round({{ measure }}, 6) >= {{ settings.hybrid['min_' ~ measure] }} as is_associated
from {{ ref('term_list') }}
where words in (2, 3)
