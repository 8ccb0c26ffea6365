-- In how many segments each term stands.
-- One row per term.
{{ config(per='pair', keep='') }}

select
    phrase_id,
    {{ lang_of('is_a', languages) }} as lang,
    count(*) as segments
from {{ ref('term_segments') }}
group by phrase_id, is_a
