-- The n-gram table: words, and phrases that match a term pattern, however rare.
-- An n-gram's shape is the one that it has most often. An article after a preposition is no word of its own.
-- One row per n-gram.
{{ config(per='pair') }}

with shard_ngrams as (
    select * from {{ ref('shard_ngrams') }}
),

by_shape as (
    select
        lang,
        phrase_id,
        shape,
        sum(frequency) as frequency,
        sum(alone) as alone,
        min(word_ids) as word_ids
    from shard_ngrams
    group by lang, phrase_id, shape
),

totals as (
    select
        *,
        sum(frequency) over ngram as total_frequency,
        sum(alone) over ngram as total_alone,
        row_number() over (ngram order by frequency desc, shape asc) as place
    from by_shape
    window ngram as (partition by phrase_id)
)

select
    lang,
    phrase_id,
    shape,
    word_ids,
    length(shape) as words,
    cast(total_frequency as bigint) as frequency,
    cast(total_alone as bigint) as alone
from totals
where place = 1
