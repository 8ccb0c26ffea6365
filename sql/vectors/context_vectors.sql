-- Each term of the two end languages as a vector over pivot words. A weight is the PMI or chi-square of the term
-- and the word over aligned segments; a word that meets the term no more than chance would have it is left out.
-- One row per term and pivot word, at most `vectors.max_words` for each pivot language.
{{ config(per='pivot') }}

with context_counts as (
    select * from {{ ref('context_counts') }}
),

pivot_words as (
    select * from {{ ref('pivot_words') }}
),

contingency as (
    select
        context_counts.lang,
        context_counts.phrase_id,
        pivot_words.pivot_lang,
        pivot_words.pivot_word_id,
        context_counts.term_segments,
        pivot_words.word_segments,
        pivot_words.total,
        -- A count that was scaled up from a sample can overshoot.
        least(context_counts.together, pivot_words.word_segments) as together
    from context_counts
    inner join pivot_words
        on context_counts.word_id = pivot_words.pivot_word_id and context_counts.lang = pivot_words.lang
)

{{ weighted_vectors('contingency', 'phrase_id, pivot_lang', 'pivot_word_id', settings.vectors) }}
