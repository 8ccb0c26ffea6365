-- In how many segments each term stands.
-- One row per term.
{{ config(per='pair', keep='') }}

select
    phrase_id,
    count(*) as segments
from {{ ref('jaccard_segments') }}
group by phrase_id
