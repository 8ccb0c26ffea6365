-- The n-gram table: words, and phrases that match a term pattern, however rare.
-- An n-gram's shape is the one that it has most often. An article after a preposition is no word of its own.
-- One row per n-gram.
{{ config(per='pair') }}
{% set word_columns = 'word_' ~ range(1, settings.terms.max_words + 1) | join(', word_') %}

with readings as (
    select
        phrase_id,
        shape,
        is_a,
        {{ word_columns }},
        cast(sum(frequency) as bigint) as frequency,
        cast(sum(alone) as bigint) as alone,
        {{ ranking_key('sum(frequency)', 'shape, ' ~ word_columns) }} as preference
    from {{ ref('shard_ngrams') }}
    group by phrase_id, shape, is_a, {{ word_columns }}
),

totals as (
    select
        phrase_id,
        cast(sum(frequency) as bigint) as frequency,
        cast(sum(alone) as bigint) as alone,
        max(preference) as preference
    from readings
    group by phrase_id
)

select
    {{ lang_of('readings.is_a', languages) }} as lang,
    readings.phrase_id,
    readings.shape,
    totals.frequency,
    totals.alone,
    readings.word_1,
    readings.word_2,
    readings.word_3,
    length(readings.shape) as words,
    list_slice([{{ word_columns }}], 1, length(readings.shape)) as word_ids
from readings
inner join totals on readings.phrase_id = totals.phrase_id and readings.preference = totals.preference
