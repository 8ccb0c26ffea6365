-- The corpus's word forms, in small letters, and how the annotator read them.
-- One row per form, lemma and tag.
{{ config(per='pair', method='all') }}

select
    lang,
    form,
    lemma,
    stem,
    letter,
    word_id,
    width,
    cast(sum(frequency) as bigint) as frequency,
    cast(sum(inside) as bigint) as inside,
    cast(sum(capitalised_inside) as bigint) as capitalised_inside
from {{ ref('shard_forms') }}
group by lang, form, lemma, stem, letter, word_id, width
