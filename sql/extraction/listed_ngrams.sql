-- The n-grams that are frequent enough to be listed as terms, and to have their translations sought.
-- One row per term.
{{ config(per='pair', keep='') }}

select *
from {{ ref('ngrams') }}
where frequency >= {{ settings.terms.min_frequency }}
