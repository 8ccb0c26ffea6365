-- Commonest patterns of terms
select
    pattern,
    count(*) as terms,
    arg_max(term, termhood) as example
from terms
where lang = {{ source_lang | literal }} and words > 1
group by pattern
order by terms desc, pattern asc
