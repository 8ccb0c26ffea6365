-- The context vectors of head words, over their own language, counted and weighted as [vectors] says.
-- One row per head word and context word.
{{ config(per='pair', keep='') }}

with meetings as (
    {{ summed_meetings(
        ref('shard_head_contexts'), ref('head_segments'), ref('term_counts'), settings.vectors
    ) }}
),

contingency as (
    select
        meetings.* replace (least(meetings.together, context_words.word_segments) as together),
        context_words.word_segments,
        context_words.total
    from meetings
    inner join {{ ref('context_words') }} as context_words on meetings.word_id = context_words.word_id
    where meetings.phrase_id != meetings.word_id
)

{{ weighted_vectors('contingency', 'phrase_id', 'word_id', settings.vectors) }}
