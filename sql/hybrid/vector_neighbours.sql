-- For each head word of a candidate that heads no seed and that WordNet does not cover, the nearest one that does
-- head a seed, by the cosine of their context vectors.
-- One row per head word.
{{ config(per='pair', udfs=True) }}

with heads as (
    select
        lang,
        head,
        head_id as phrase_id,
        count(*) as frequency,
        bool_or(is_seed) as is_seed
    from {{ ref('hybrid_heads') }}
    where is_seed or is_candidate
    group by lang, head, head_id
),

seeds as (
    select * from heads
    where is_seed
),

others as (
    select heads.*
    from heads
    anti join {{ ref('wordnet_neighbours') }} as covered on heads.phrase_id = covered.head_id
    where not heads.is_seed
),

nearest as (
    {% for lang in languages %}
    {{ 'union all' if not loop.first }}
    select
        unnest(top_cosine(
            {{ id_batch('others', lang) }},
            {{ id_batch('seeds', lang) }},
            {{ vector_batch(ref('head_vectors'), 'word_id') }},
            1,
            {{ settings.seo.terms_per_word }}
        ), recursive := true)
    {% endfor %}
)

select
    nearest.source_id as head_id,
    seeds.head as seed_head,
    nearest.score as similarity
from nearest
inner join seeds on nearest.target_id = seeds.phrase_id
