-- How alike the context vectors of some pairs of listed terms are, given as text.
with asked as (
    select
        pair[1] as source,
        pair[2] as target
    from (select unnest({{ texts | literal }}) as pair)
),

meant as (
    select
        lang,
        term_key,
        min_by(phrase_id, (priority, -frequency, phrase_id)) as phrase_id
    from extraction.term_keys
    where term_key in (select {{ text_key('unnest([source, target])') }} from asked)
    group by lang, term_key
),

pairs as (
    select
        asked.source,
        asked.target,
        sources.phrase_id as source_id,
        targets.phrase_id as target_id
    from asked
    inner join meant as sources
        on sources.term_key = {{ text_key('asked.source') }} and sources.lang = {{ route.source_lang | literal }}
    inner join meant as targets
        on targets.term_key = {{ text_key('asked.target') }} and targets.lang = {{ route.target_lang | literal }}
),

constituents as (
    select * from vectors.constituents
    where pair = {{ pair | literal }} and phrase_id in (select pairs.target_id from pairs)
),

needed as (
    select unnest([source_id, target_id]) as phrase_id from pairs
    union
    select word_id as phrase_id from constituents
),

vectors as (
    select * from vectors.context_vectors
    where pair = {{ pair | literal }} and phrase_id in (select needed.phrase_id from needed)
),

measured as (
    {{ pair_similarities('pairs', 'vectors', 'constituents', 1, 0) }}
)

select distinct
    pairs.source,
    pairs.target,
    measured.cosine,
    measured.constituent_cosine,
    measured.weighted_jaccard
from pairs
inner join measured on pairs.source_id = measured.source_id and pairs.target_id = measured.target_id
