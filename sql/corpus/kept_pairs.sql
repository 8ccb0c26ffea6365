-- The pairs of texts that count: each distinct pair, where it was first seen.
-- One row per segment.
{{ config(per='shard', keep='table', method='all', looks_back=True) }}

with pairs_read as (
    select * from {{ ref('pairs_read') }}
),

files as (
    select * from {{ ref('files') }}
),

repeats as (
    select * from {{ ref('repeats') }}
)

select
    pairs_read.segment_id,
    files.corpus,
    pairs_read.source_lang,
    pairs_read.target_lang,
    pairs_read.source_text,
    pairs_read.target_text,
    pairs_read.position,
    pairs_read.chunk_id,
    pairs_read.row_in_chunk,
    concat_ws('/', files.file, nullif(pairs_read.member, '')) as file
from pairs_read
inner join files on pairs_read.chunk_id = files.chunk_id
anti join repeats
    on files.chunk_number = repeats.chunk_number and pairs_read.row_in_chunk = repeats.row_in_chunk
