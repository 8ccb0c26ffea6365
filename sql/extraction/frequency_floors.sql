-- How often an n-gram must be seen to be listed: `terms.min_frequency` times, or more where that would list over
-- `terms.max_terms`. Every shard is joined to tables of terms, so these must stop growing with the corpus.
-- One row per language.
--   room: How many rarer terms may be listed too; none in a corpus that has reached the limit.
{{ config(per='pair', method='all') }}

with frequencies as (
    select
        lang,
        frequency,
        sum(count(*)) over (partition by lang order by frequency desc) as terms_from_here
    from {{ ref('ngrams') }}
    group by lang, frequency
)

select
    lang,
    greatest(
        {{ settings.terms.min_frequency }},
        max(if(terms_from_here > {{ settings.terms.max_terms }}, frequency + 1, 1))
    ) as min_frequency,
    greatest(
        {{ settings.terms.max_terms }}
        - coalesce(max(terms_from_here) filter (where frequency >= {{ settings.terms.min_frequency }}), 0),
        0
    ) as room
from frequencies
group by lang
