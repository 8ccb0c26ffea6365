-- Which terms lie inside which longer terms.
-- One row per term and longer term that holds it.
{{ config(per='pair') }}

with terms as (
    select * from {{ ref('listed_ngrams') }}
),

runs as (
    select
        firsts.first_word,
        lasts.last_word
    from range(1, {{ settings.terms.max_words + 1 }}) as firsts (first_word)
    inner join range(1, {{ settings.terms.max_words + 1 }}) as lasts (last_word)
        on firsts.first_word <= lasts.last_word
),

parts as (
    select distinct
        terms.phrase_id,
        terms.frequency,
        terms.word_ids[runs.first_word:runs.last_word] as word_ids
    from terms
    inner join runs on terms.words >= runs.last_word and terms.words > runs.last_word - runs.first_word + 1
)

select
    terms.lang,
    terms.phrase_id as inner_id,
    parts.phrase_id as outer_id,
    terms.frequency as inner_frequency,
    parts.frequency as outer_frequency
from terms
inner join parts on terms.word_ids = parts.word_ids
