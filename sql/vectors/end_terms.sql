-- The listed terms of a pivot pair's two languages. One that several corpora list is described by the corpus
-- that uses it most.
-- One row per term.
{{ config(per='pivot', keep='') }}

select
    lang,
    phrase_id,
    term,
    shape,
    word_ids,
    words,
    pmi,
    cast(sum(frequency) over (partition by phrase_id) as bigint) as frequency
from {{ ref('recurring_terms') }} as term_list
where lang in {{ languages | list | literal }}
qualify row_number() over (partition by phrase_id order by term_list.frequency desc, pair asc) = 1
