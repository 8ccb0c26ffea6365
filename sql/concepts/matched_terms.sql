-- The reviewed and imported terms, with the phrases that their texts stand for.
-- One row per term and phrase; the phrase is null where the corpus lacks the term.
{{ config(keep='view') }}

with typed as (
    select
        * exclude (record),
        {{ text_key('term') }} as term_key
    from {{ ref('reviewed_terms') }}
),

meant as (
    {{ phrases_meant('typed', refs_built('term_keys', 'target_keys')) }}
)

select
    typed.*,
    meant.phrase_id
from typed
left join meant on typed.lang = meant.lang and typed.term_key = meant.term_key
