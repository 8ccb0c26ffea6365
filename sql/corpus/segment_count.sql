-- The size of a language pair's text.
-- One row.
{{ config(per='pair', method='all') }}

select count(*) as segments
from {{ ref('kept_pairs') }}
