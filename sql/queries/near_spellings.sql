-- The listed terms that are spelled most like a text.
with compared as (
    select
        term,
        frequency,
        damerau_levenshtein(strip_accents(term_key), strip_accents({{ text_key(text | literal) }})) as distance
    from extraction.term_list
    where
        lang = {{ lang | literal }}
        and pair in {{ pairs | literal }}
        and abs(length(term_key) - {{ text | length }}) <= 2
        -- A quick first sieve, as the edit distance is slow.
        and jaro_similarity(strip_accents(term_key), strip_accents({{ text_key(text | literal) }})) >= 0.6
)

select term
from compared
where distance <= greatest(1, strlen({{ text | literal }}) // 4)
group by term
order by min(distance) asc, max(frequency) desc, term asc
limit 5
