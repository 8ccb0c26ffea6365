-- The gender that the articles before a noun most often show.
-- One row per noun, as it is written in small letters.
{{ config(per='pair', keep='') }}

select
    lang,
    noun,
    gender
from {{ ref('shard_genders') }}
group by lang, noun, gender
qualify row_number() over (partition by lang, noun order by sum(occurrences) desc, gender asc) = 1
