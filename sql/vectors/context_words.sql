-- The words that a context vector can have: listed content words, with the totals that their weights need.
-- One row per word.
{{ config(per='pair', keep='') }}

with words as (
    select * from {{ ref('words') }}
),

term_counts as (
    select term_counts.*
    from {{ ref('term_counts') }} as term_counts
    anti join {{ ref('listed_ngrams') }} as listed on term_counts.phrase_id = listed.phrase_id and listed.is_rare
),

segment_count as (
    select * from {{ ref('segment_count') }}
)

select
    words.lang,
    words.word_id,
    words.lemma,
    term_counts.segments as word_segments,
    segment_count.segments as total,
    {{ lang_of('words.lang != ' ~ (languages[0] | literal), languages) }} as other_lang
from words
inner join term_counts on words.word_id = term_counts.phrase_id
cross join segment_count
where {{ is_content('words.letter') }}
