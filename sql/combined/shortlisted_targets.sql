-- The phrases that are on some source term's shortlist.
-- One row per target.
{{ config(per='pair', keep='') }}

select distinct target_id
from {{ ref('shortlist') }}
