-- The n-grams that are frequent enough to be listed as terms, and to have their translations sought.
-- One row per term.
{{ config(per='pair', keep='') }}

select ngrams.*
from {{ ref('ngrams') }} as ngrams
inner join {{ ref('frequency_floors') }} as floors on ngrams.lang = floors.lang
where ngrams.frequency >= floors.min_frequency
