-- The languages that list a text as a term, the one that uses it most first.
-- One row per language.
select
    lang,
    max(frequency) as frequency
from extraction.term_keys
where term_key = {{ text_key(text | literal) }}
group by lang
order by frequency desc, lang asc
