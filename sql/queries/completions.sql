-- The listed terms that start with a text, in either language of a pair, the most used first.
-- One row per language and term.
with started as (
    select distinct
        pair,
        phrase_id
    from extraction.term_keys
    where
        lang in {{ languages | literal }}
        and pair in {{ pairs | literal }}
        and starts_with(strip_accents(term_key), strip_accents({{ text_key(text | literal) }}))
)

select
    term_list.term,
    term_list.lang,
    cast(sum(term_list.frequency) as bigint) as frequency
from extraction.term_list as term_list
semi join started on term_list.pair = started.pair and term_list.phrase_id = started.phrase_id
where term_list.is_whole
group by term_list.term, term_list.lang
order by frequency desc, term_list.term asc, term_list.lang asc
limit {{ most }}
