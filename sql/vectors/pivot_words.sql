-- The dimensions of the context vectors: content words of a pivot language that both corpora of its route list.
-- One row per word and end language, with the word's count in the corpus that the two languages share.
{{ config(per='pivot') }}

select
    other_lang as lang,
    context_words.lang as pivot_lang,
    word_id as pivot_word_id,
    lemma as pivot_word,
    word_segments,
    total
from {{ ref('context_words') }} as context_words
where context_words.lang in {{ pivots | literal }} and other_lang in {{ languages | list | literal }}
qualify count(*) over (partition by word_id) = 2
