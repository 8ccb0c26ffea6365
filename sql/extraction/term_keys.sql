-- What a user might type for each term: its listed spelling (priority 1), its lemma or another of its forms (2),
-- or a form of a term that is printed like it (3).
-- One row per term and key.
{{ config(per='pair', method='all') }}
{% set spelling_for_key = with_small_letters_of_row('term_spellings.spelling', 'term_spellings.lang', languages) %}

with term_list as (
    select * from {{ ref('term_list') }}
),

other_spellings as (
    select
        phrase_id,
        unnest([term, lemma]) as spelling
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

-- Of terms that are printed alike only one is listed, and it answers for the others' spellings too.
twins as (
    select
        term_spellings.phrase_id as twin_id,
        term_list.phrase_id
    from {{ ref('term_spellings') }} as term_spellings
    inner join term_list
        on term_spellings.lang = term_list.lang and {{ text_key(spelling_for_key) }} = term_list.term_key
),

keyed as (
    select
        phrase_id,
        term_key,
        1 as priority
    from term_list
    union all
    select
        twins.phrase_id,
        {{ text_key('other_spellings.spelling') }} as term_key,
        if(twins.phrase_id = twins.twin_id, 2, 3) as priority
    from other_spellings
    inner join twins on other_spellings.phrase_id = twins.twin_id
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
