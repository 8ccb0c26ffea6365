-- The words of a shard, numbers and glue aside, and its phrases that match one of their language's term patterns.
-- An occurrence stands alone when no noun or adjective beside it makes it part of something longer.
-- One row per n-gram and shape.
{{ config(per='shard') }}

with texts as (
    select * from {{ ref('texts') }}
),

matching as (
    select
        phrase_id,
        shape,
        cast(text_number as bigint) * 4096 + first_position as place,
        {{ stands_alone('letter_before', 'letter_after') }} as is_alone
    from {{ ref('candidate_phrases') }}
),

counted as (
    select
        phrase_id,
        shape,
        count(*) as frequency,
        count_if(is_alone) as alone,
        min(place) // 4096 as text_number,
        min(place) % 4096 as first_position
    from matching
    group by phrase_id, shape
)

select
    counted.phrase_id,
    counted.shape,
    counted.frequency,
    cast(counted.alone as bigint) as alone,
    {% for n in range(1, settings.terms.max_words + 1) %}
    if(length(counted.shape) >= {{ n }}, texts.word_ids[counted.first_position + {{ n }}], null) as word_{{ n }},
    {% endfor %}
    texts.is_a
from counted
inner join texts on counted.text_number = texts.text_number
