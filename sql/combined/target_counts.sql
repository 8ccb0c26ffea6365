-- In how many segments each shortlisted target stands.
-- One row per target.
{{ config(per='pair', keep='') }}

select
    phrase_id,
    count(*) as segments
from {{ ref('target_segments') }}
group by phrase_id
