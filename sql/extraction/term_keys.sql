-- What a user might type for each term: its listed spelling (priority 1), its lemma or another of its forms (2).
-- One row per term and key.
{{ config(per='pair', method='all') }}

with term_list as (
    select * from {{ ref('term_list') }}
),

other_spellings as (
    select
        phrase_id,
        lemma as spelling
    from term_list
    union
    select
        phrase_id,
        lower(spelling) as spelling
    from {{ ref('spelling_variants') }}
    union
    select
        word_id as phrase_id,
        form as spelling
    from {{ ref('forms') }}
),

keyed as (
    select
        phrase_id,
        term_key,
        1 as priority
    from term_list
    union all
    select
        phrase_id,
        {{ text_key('spelling') }} as term_key,
        2 as priority
    from other_spellings
)

select
    term_list.lang,
    keyed.term_key,
    keyed.phrase_id,
    term_list.frequency,
    min(keyed.priority) as priority
from keyed
inner join term_list on keyed.phrase_id = term_list.phrase_id
group by term_list.lang, keyed.term_key, keyed.phrase_id, term_list.frequency
order by keyed.term_key
