-- The gold sources of two and of three words. One that the corpus lacks is counted by its spaces.
-- One row per source.
with sources as (
    select
        gold_pairs.source_id,
        coalesce(max(gold_phrases.words), max(length(string_split(gold_pairs.source, ' ')))) as words
    from gold_pairs
    inner join gold_phrases on gold_pairs.source_id = gold_phrases.phrase_id
    group by gold_pairs.source_id
)

select
    source_id,
    if(words = 2, 'bigrams', 'trigrams') as subset
from sources
where words in (2, 3)
