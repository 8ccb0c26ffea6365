-- Each term as a vector over the other words of its own language, weighted as the vectors over pivot words are.
-- One row per term and word, at most `vectors.max_words` for a term.
{{ config(per='pair') }}

with meetings as (
    {{ summed_meetings(
        ref('shard_own_context_counts'), ref('context_segments'), ref('term_counts'), settings.vectors
    ) }}
),

context_words as (
    select * from {{ ref('context_words') }}
),

contingency as (
    select
        meetings.lang,
        meetings.phrase_id,
        meetings.word_id,
        meetings.term_segments,
        context_words.word_segments,
        context_words.total,
        least(meetings.together, context_words.word_segments) as together
    from meetings
    inner join context_words on meetings.word_id = context_words.word_id
    where meetings.phrase_id != meetings.word_id
)

{{ weighted_vectors('contingency', 'phrase_id', 'word_id', settings.vectors) }}
