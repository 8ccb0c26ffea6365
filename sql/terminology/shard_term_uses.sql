-- What stands around the sampled occurrences of each term in a shard; macros/term_features.sql lists the marks.
-- One row per term.
--   topic: For each occurrence, how key the other words of its text are, in thousandths.
{{ config(per='shard') }}

with topics as (
    select
        tokens.segment_id,
        tokens.lang = {{ languages[0] | literal }} as is_a,
        sum(words.keyness) as keyness,
        count(*) as words
    from {{ ref('tokens') }} as tokens
    inner join {{ ref('word_evidence') }} as words on tokens.word_id = words.word_id
    where {{ is_content('tokens.letter') }}
    group by all
),

placed as (
    select
        sampled.*,
        topics.keyness / (topics.words + 2) as topic,
        substring(texts.text, sampled.end_offset + 1, 3) as following
    from {{ ref('sampled_occurrences') }} as sampled
    inner join {{ ref('texts') }} as texts on sampled.text_number = texts.text_number
    left join topics on sampled.segment_id = topics.segment_id and sampled.is_a = topics.is_a
)

select
    phrase_id,
    count(*) as sampled,
    {% for mark, condition in use_marks.items() %}
    cast(count_if({{ condition }}) as integer) as {{ mark }},
    {% endfor %}
    cast(sum(cast(1000 * coalesce(topic, 0) as integer)) as bigint) as topic
from placed
group by phrase_id
