-- The lemma of each term, and the spelling that it is listed under.
-- One row per term.
{{ config(per='pair', keep='') }}

with listed_ngrams as (
    select * from {{ ref('listed_ngrams') }}
),

spelling_variants as (
    select * from {{ ref('spelling_variants') }}
),

lemmas as (
    {{ lemmas('listed_ngrams', ref('words')) }}
),

variants as (
    select
        lemmas.phrase_id,
        lemmas.lemma,
        spelling_variants.spelling,
        spelling_variants.occurrences as votes,
        {{ capital_by_position('spelling', 'opening = occurrences', 'is_capitalised') }} as capital_by_position
    from spelling_variants
    inner join lemmas on spelling_variants.phrase_id = lemmas.phrase_id
),

chosen as (
    {{ best_spelling('variants', 'phrase_id') }}
)

select
    listed_ngrams.lang,
    listed_ngrams.phrase_id,
    listed_ngrams.shape,
    lemmas.lemma,
    if(listed_ngrams.shape in ('V', 'A', 'G') and lemmas.lemma_is_attested and not lemmas.is_capitalised, lemmas.lemma, chosen.spelling) as spelling
from listed_ngrams
inner join lemmas on listed_ngrams.phrase_id = lemmas.phrase_id
inner join chosen on listed_ngrams.phrase_id = chosen.phrase_id
