-- The n-grams that are listed as terms, and have their translations sought: the frequent ones, the rare ones that look
-- like terms, and the abbreviations that the text defines, with their full forms.
-- One row per term.
{{ config(per='pair', keep='') }}

with singled_out as (
    select phrase_id from {{ ref('rare_ngrams') }}
    union
    select unnest([phrase_id, abbreviation_id]) from {{ ref('abbreviations') }}
    where not is_borrowed
)

select
    ngrams.*,
    ngrams.frequency < floors.min_frequency as is_rare
from {{ ref('ngrams') }} as ngrams
inner join {{ ref('frequency_floors') }} as floors on ngrams.lang = floors.lang
left join singled_out on ngrams.phrase_id = singled_out.phrase_id
where not is_rare or (singled_out.phrase_id is not null and floors.room > 0)
