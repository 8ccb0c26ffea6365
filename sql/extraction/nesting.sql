-- Which terms lie inside which longer terms. A rare term counts as a longer one only for those as rare as itself.
-- One row per term and longer term that holds it.
{{ config(per='pair', keep='') }}

with listed_ngrams as (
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
        listed_ngrams.phrase_id,
        listed_ngrams.frequency,
        listed_ngrams.is_rare,
        listed_ngrams.word_ids[runs.first_word:runs.last_word] as word_ids
    from listed_ngrams
    inner join runs
        on listed_ngrams.words >= runs.last_word and listed_ngrams.words > runs.last_word - runs.first_word + 1
)

select
    listed_ngrams.lang,
    listed_ngrams.phrase_id as inner_id,
    parts.phrase_id as outer_id,
    listed_ngrams.frequency as inner_frequency,
    parts.frequency as outer_frequency
from listed_ngrams
inner join parts on listed_ngrams.word_ids = parts.word_ids
where listed_ngrams.is_rare or not parts.is_rare
