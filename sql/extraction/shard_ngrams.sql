-- The words of a shard, numbers and glue aside, and its phrases that match one of their language's term patterns.
-- An occurrence stands alone when no noun or adjective beside it makes it part of something longer.
-- One row per n-gram and shape.
{{ config(per='shard') }}

with phrases as not materialized (
    select * from {{ ref('phrases') }}
),

texts as (
    select * from {{ ref('texts') }}
),

counted as (
    select
        phrase_id,
        shape,
        is_a,
        count(*) as frequency,
        count(*) filter (where letter_before not in ('N', 'E', 'A') and letter_after not in ('N', 'E', 'A')) as alone,
        min((segment_id, first_position)) as example
    from phrases
    where
        (length(shape) = 1 and shape != 'Q')
        or if(is_a, {{ matches_pattern('shape', languages[0]) }}, {{ matches_pattern('shape', languages[1]) }})
    group by phrase_id, shape, is_a
)

select
    counted.phrase_id,
    counted.shape,
    counted.frequency,
    counted.alone,
    {{ lang_of('counted.is_a', languages) }} as lang,
    texts.word_ids[counted.example[2] + 1:counted.example[2] + length(counted.shape)] as word_ids
from counted
inner join texts on counted.example[1] = texts.segment_id and counted.is_a = texts.is_a
