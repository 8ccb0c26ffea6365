-- Step 3: rare noun phrases that step 2 did not keep, but whose head word is that of a seed, or is close to one.
-- One row per added source.
--   seed_head: The nearest head word among the seeds.
--   closeness: How the two heads were compared: `same head`, `wordnet` or `vectors`.
--   similarity: Jiang-Conrath similarity or cosine; null for the same head.
{{ config(per='pair') }}

with hybrid_heads as (
    select * from {{ ref('hybrid_heads') }}
),

close_heads as (
    select distinct
        head_id,
        head as seed_head,
        'same head' as closeness,
        cast(null as double) as similarity
    from hybrid_heads
    where is_seed
    union all
    select
        head_id,
        seed_head,
        'wordnet' as closeness,
        similarity
    from {{ ref('wordnet_neighbours') }}
    where similarity >= {{ settings.hybrid.min_jiang_conrath }}
    union all
    select
        head_id,
        seed_head,
        'vectors' as closeness,
        similarity
    from {{ ref('vector_neighbours') }}
    where similarity >= {{ settings.hybrid.min_cosine }}
)

select
    hybrid_heads.lang,
    hybrid_heads.phrase_id,
    hybrid_heads.term,
    hybrid_heads.head,
    close_heads.seed_head,
    close_heads.closeness,
    close_heads.similarity
from hybrid_heads
inner join close_heads on hybrid_heads.head_id = close_heads.head_id
where hybrid_heads.is_candidate
