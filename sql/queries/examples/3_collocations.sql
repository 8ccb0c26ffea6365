-- Strongest collocations
select
    term,
    pattern,
    frequency,
    log_likelihood,
    pmi
from terms
where lang = {{ source_lang | literal }} and words > 1
order by log_likelihood desc, term asc
limit 100
