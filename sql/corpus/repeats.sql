-- Pairs of texts that an earlier row of the same language pair already gave.
-- One row per repeat.
{{ config(per='pair', keep='') }}

with pairs_read as (
    select * from {{ ref('pairs_read') }}
),

files as (
    select * from {{ ref('files') }}
)

select
    pairs_read.chunk_id,
    pairs_read.row_in_chunk,
    files.chunk_number
from pairs_read
inner join files on pairs_read.chunk_id = files.chunk_id
qualify row_number() over (partition by pairs_read.segment_id order by files.chunk_number, pairs_read.row_in_chunk) > 1
