-- How close a wrong first answer is to the nearest right one. A pivot pair has context vectors to tell; in a
-- direct pair, a target's vector is over the source terms that the lexicon proposes it for.
-- One row per source and wrong answer that shares a context with a right one.
with compared as (
    select distinct
        judged.source_id,
        judged.target_id,
        gold_pairs.target_id as right_id
    from judged
    inner join gold_pairs on judged.source_id = gold_pairs.source_id
    where judged.rank = 1 and judged.right_id is null
),

vectors as (
    {% if built('context_vectors') %}
    select
        phrase_id,
        pivot_word_id as context_id,
        weight
    from vectors.context_vectors
    where pair = {{ pair | literal }}
    {% elif built('direct_entries') %}
    select
        target_id as phrase_id,
        source_id as context_id,
        {{ dice('segments', 'source_segments', 'target_segments') }} as weight
    from combined.direct_entries
    where pair = {{ pair | literal }}
    {% else %}
    {{ no_rows({'phrase_id': 'bigint', 'context_id': 'bigint', 'weight': 'double'}) }}
    {% endif %}
),

unit_vectors as (
    select
        phrase_id,
        context_id,
        weight / sqrt(sum(weight * weight) over (partition by phrase_id)) as weight
    from vectors
    where weight > 0 and phrase_id in (select unnest([compared.target_id, compared.right_id]) from compared)
),

cosines as (
    select
        compared.source_id,
        compared.target_id,
        round(sum(wrong_side.weight * right_side.weight), 4) as cosine
    from compared
    inner join unit_vectors as wrong_side on compared.target_id = wrong_side.phrase_id
    inner join unit_vectors as right_side
        on compared.right_id = right_side.phrase_id and wrong_side.context_id = right_side.context_id
    group by compared.source_id, compared.target_id, compared.right_id
)

select
    source_id,
    target_id,
    max(cosine) as cosine
from cosines
group by source_id, target_id
