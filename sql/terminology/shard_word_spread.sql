-- How the content words of a shard are spread over its passages, which are runs of twenty segments.
-- One row per word.
--   expected_passages: Those that would hold it if its uses were scattered by chance.
{{ config(per='shard') }}

with passages as (
    select
        segment_id,
        hash(chunk_id, row_in_chunk // 20) as passage
    from {{ ref('kept_pairs') }}
),

extent as (
    select greatest(count(*) / 20, 1) as passages
    from passages
),

counted as (
    select
        tokens.word_id,
        count(*) as frequency,
        count(distinct passages.passage) as passages
    from {{ ref('tokens') }} as tokens
    inner join passages on tokens.segment_id = passages.segment_id
    where {{ is_content('tokens.letter') }}
    group by tokens.word_id
)

select
    counted.word_id,
    counted.passages,
    cast(
        greatest(extent.passages * (1 - pow(1 - 1 / extent.passages, counted.frequency)), 1) as decimal(18, 3)
    ) as expected_passages
from counted
cross join extent
