-- The segments that may hold one of the `sought` phrases: they have its two rarest parts close together.
-- `sought` lists, for each unit of each phrase, every word that could cover that unit.
with tokens as not materialized (
    -- Naming the words of `sought` spares unpacking every other token.
    select * from corpus.tokens
    where pair = {{ pair | literal }} and word_id in {{ word_ids | literal }}
),

possible as (
    select
        sought.*,
        coalesce(words.frequency, 0) as frequency
    from sought
    left join corpus.words as words on sought.word_id = words.word_id and words.pair = {{ pair | literal }}
),

anchors as (
    select
        phrase_id,
        list(word_id) filter (where frequency > 0) as word_ids,
        row_number() over (partition by phrase_id order by sum(frequency), unit) as rarity,
        count(*) over (partition by phrase_id) as units
    from possible
    group by phrase_id, unit
),

rarest as (
    select
        phrase_id,
        unnest(word_ids) as word_id
    from anchors
    where rarity = 1
),

next_rarest as (
    select
        phrase_id,
        unnest(word_ids) as word_id
    from anchors
    where rarity = least(units, 2)
),

hits as materialized (
    select
        tokens.segment_id,
        tokens.position,
        next_rarest.word_id
    from tokens
    inner join rarest on tokens.word_id = rarest.word_id
    inner join next_rarest on rarest.phrase_id = next_rarest.phrase_id
)

select distinct hits.segment_id
from hits
inner join tokens on hits.segment_id = tokens.segment_id and hits.word_id = tokens.word_id
where abs(hits.position - tokens.position) < {{ max_words }}
