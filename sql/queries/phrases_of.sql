-- The phrase that each typed text stands for, where the corpus has it.
with typed as (
    select
        lang,
        text,
        {{ text_key('text') }} as term_key
    from asked_texts
),

meant as (
    {{ phrases_meant('typed', tables) }}
)

select
    typed.lang,
    typed.text,
    min(meant.phrase_id) as phrase_id
from typed
inner join meant on typed.lang = meant.lang and typed.term_key = meant.term_key
group by typed.lang, typed.text
