-- The content words of each term: `barre` and `outil` for `barre d'outils`. A single word is its own constituent.
-- One row per term and place of a content word.
{{ config(per='pivot') }}

with term_words as (
    select
        lang,
        phrase_id,
        words,
        unnest(word_ids) as word_id,
        unnest(string_split(shape, '')) as letter
    from {{ ref('end_terms') }}
)

select
    lang,
    phrase_id,
    word_id
from term_words
where words = 1 or {{ is_content('letter') }}
