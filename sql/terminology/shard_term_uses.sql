-- What stands around the sampled occurrences of each term in a shard; macros/term_features.sql lists the marks.
-- One row per term.
{{ config(per='shard') }}

with placed as (
    select
        sampled.*,
        if(sampled.letter_after = '.', substring(texts.text, sampled.end_offset + 1, 2), ' ') as following
    from {{ ref('sampled_occurrences') }} as sampled
    inner join {{ ref('texts') }} as texts on sampled.text_number = texts.text_number
)

select
    phrase_id,
    {% for mark, condition in use_marks.items() %}
    cast(count_if({{ condition }}) as integer) as {{ mark }},
    {% endfor %}
    count(*) as sampled
from placed
group by phrase_id
