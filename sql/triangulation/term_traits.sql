-- How each listed term of the two end languages is printed, how it sounds, and how common it is in everyday language.
-- One row per term, as the corpus that uses it most describes it.
--   zipf: The log of its uses in a billion words of everyday text; null for a phrase, or a language with no such list.
{{ config(per='pivot') }}

with terms as (
    select
        pair,
        lang,
        phrase_id,
        term
    from {{ ref('recurring_terms') }}
    where lang in {{ languages | list | literal }}
    qualify row_number() over (partition by phrase_id order by frequency desc, pair asc) = 1
)

select
    terms.phrase_id,
    terms.term,
    {{ consonants('terms.term') }} as consonants,
    round(9 + log10(everyday.everyday_share), 3) as zipf
from terms
left join {{ ref('everyday_frequencies') }} as everyday
    on terms.pair = everyday.pair and terms.lang = everyday.lang and lower(terms.term) = everyday.form
