-- A method that has rows for a language pair with no route.
-- One row at most.
with pairs as (
    select distinct
        method,
        source_lang,
        target_lang
    from candidates
)

select
    pairs.method,
    pairs.source_lang || '-' || pairs.target_lang as pair
from pairs
anti join routes on pairs.source_lang = routes.source_lang and pairs.target_lang = routes.target_lang
order by pairs.method, pair
limit 1
